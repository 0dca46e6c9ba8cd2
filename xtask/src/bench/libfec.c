/* Prints the seconds that the installed libfec takes for a CCSDS [255, 223] word with 16 errors. */
#include <fec.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { WORDS = 1000, LENGTH = 255, DATA = 223, ERRORS = 16, ROUNDS = 50 };
static unsigned char sent[WORDS][LENGTH], received[WORDS][LENGTH], decoded[WORDS][LENGTH];

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec / 1e9;
}

int main(void) {
    for (int w = 0; w < WORDS; w++) {
        for (int i = 0; i < DATA; i++) sent[w][i] = rand();
        encode_rs_8(sent[w], sent[w] + DATA, 0);
        memcpy(received[w], sent[w], LENGTH);
        for (int errors = 0; errors < ERRORS;) {
            int i = rand() % LENGTH;
            if (received[w][i] == sent[w][i]) received[w][i] ^= 1 + rand() % 255, errors++;
        }
    }
    double best = 1e9;
    for (int round = 0; round < ROUNDS; round++) {
        memcpy(decoded, received, sizeof decoded);
        double start = now();
        for (int w = 0; w < WORDS; w++) decode_rs_8(decoded[w], NULL, 0, 0);
        double seconds = now() - start;
        if (seconds < best) best = seconds;
    }
    printf("%.12f\n", best / WORDS);
    return memcmp(decoded, sent, sizeof sent) != 0;
}
