//! What a decoder returns.

use crate::Plan;

/// A codeword within the radius.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Found<E> {
    /// Its message.
    pub message: Vec<E>,
    /// The columns in which it differs from the word, or misses the list, counted from 0. None is erased.
    pub errors: Vec<usize>,
}

impl<E> Found<E> {
    /// An entry of a list, for decoders that are built on these.
    pub fn new(message: Vec<E>, errors: Vec<usize>) -> Self {
        Self { message, errors }
    }
}

/// A codeword that reaches the threshold of soft decoding.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Scored<E> {
    /// Its message.
    pub message: Vec<E>,
    /// The sum of its columns' multiplicities.
    pub score: u64,
}

/// A list, with the plan that was made for its input.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct List<T> {
    /// The plan, whose radius or threshold says what is listed.
    pub plan: Plan,
    /// The codewords, nearest first and then in the order of their messages.
    pub list: Vec<T>,
}

/// The list for real weights at one cost, and what lower costs add to it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SoftList<E> {
    /// The plan, whose threshold says what is listed.
    pub plan: Plan,
    /// The codewords that reach it, highest score first and then in the order of their messages.
    pub list: Vec<Scored<E>>,
    /// The costs that were tried too, within the limits. One between them may list yet another codeword.
    pub lower_costs: Vec<u64>,
    /// The codewords that only those list.
    pub missed: Vec<Missed<E>>,
}

/// A codeword that soft decoding lists only at a lower cost.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Missed<E> {
    /// Its message.
    pub message: Vec<E>,
    /// The highest of the costs that were tried at which it is listed.
    pub cost: u64,
}
