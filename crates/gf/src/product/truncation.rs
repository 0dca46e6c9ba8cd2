//! The shape that the NTT and the additive FFT share, with van der Hoeven's truncation.
//!
//! A block (u, v) at node b of a binary tree splits into u + w·v at node 2b and u + w′·v at node 2b + 1,
//! where w is entry b of one table that serves every length. The leaves are the values.

use super::blocks::GRAIN;

/// One child or half from two others.
#[derive(Clone, Copy)]
pub(crate) enum Step {
    RightFromLeft,
    LeftFromLow,
    LowFromLeft,
}

/// A transform that can stop at any multiple of [`GRAIN`] points.
pub(crate) trait Truncated {
    type Word: Clone;

    /// The transform of a whole block.
    fn whole<const INVERSE: bool>(&self, x: &mut [Self::Word], node: usize);
    /// From a block to its children, or back.
    fn layer<const INVERSE: bool>(&self, x: &mut [Self::Word], node: usize);
    fn step(&self, step: Step, low: &mut [Self::Word], high: &mut [Self::Word], node: usize);

    /// Puts the first `points` values in x, whose coefficients from `used` on are zero.
    fn evaluate(&self, x: &mut [Self::Word], node: usize, used: usize, points: usize) {
        let half = x.len() / 2;
        if x.len() == GRAIN || (points == x.len() && used > half) {
            return self.whole::<false>(x, node);
        }
        if used > half {
            self.layer::<false>(x, node);
        }
        let (left, right) = x.split_at_mut(half);
        if used <= half && points > half {
            right[..used].clone_from_slice(&left[..used]);
        }
        self.evaluate(left, 2 * node, used.min(half), points.min(half));
        if points > half {
            self.evaluate(right, 2 * node + 1, used.min(half), points - half);
        }
    }

    /// Finds the coefficients, given the first `points` values and the coefficients from there on.
    fn interpolate(&self, x: &mut [Self::Word], node: usize, points: usize) {
        if points == x.len() {
            return self.whole::<true>(x, node);
        }
        if points == 0 {
            return;
        }
        let half = x.len() / 2;
        let (low, high) = x.split_at_mut(half);
        if points >= half {
            self.whole::<true>(low, 2 * node);
            self.step(Step::RightFromLeft, &mut low[points - half..], &mut high[points - half..], node);
            self.interpolate(high, 2 * node + 1, points - half);
            self.layer::<true>(x, node);
        } else {
            self.step(Step::LeftFromLow, &mut low[points..], &mut high[points..], node);
            self.interpolate(low, 2 * node, points);
            self.step(Step::LowFromLeft, low, high, node);
        }
    }
}
