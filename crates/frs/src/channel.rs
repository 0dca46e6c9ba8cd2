//! Seeded channels.
