//! The bounds that the paper states.
