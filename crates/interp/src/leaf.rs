//! Where the approximant stops halving.

use listdec_gf::Costs;

/// How the leaves of an approximant run. The planner prices them by this too.
#[derive(Clone, Copy, Debug)]
pub struct Leaf {
    /// The constraints up to which Kötter's steps beat halving.
    pub constraints: usize,
    /// Whether the steps defer their adds.
    pub defers: bool,
}

impl Leaf {
    /// For elements of so many bytes, and a series of this shape. `docs/performance.md` has the measurements.
    pub fn new(costs: &Costs, bytes: usize, (rows, columns): (usize, usize)) -> Self {
        /// A leaf also runs until its entries have about this degree. Shorter ones would waste the least transform.
        const DEGREE: usize = 16;
        // Deferring pays in prime fields' words, if several rows take turns as the pivot. With more columns they do not.
        let defers = costs.combines && bytes >= 4 && rows > 4 && columns == 1;
        // Scaled adds are quicker on short elements, and their transforms slower.
        let constraints = match bytes {
            1 => 16384,
            2 => 2048,
            4 | 8 => 256,
            _ => 64,
        };
        Self { constraints: DEGREE.saturating_mul(rows).max(constraints), defers }
    }
}
