//! The codes. Each is a way to build the one polynomial code, and they share their methods.

/// The methods that every code has.
macro_rules! common_methods {
    () => {
        /// The field of the symbols.
        pub fn field(&self) -> &F {
            self.0.field()
        }

        /// The size of the code.
        pub fn shape(&self) -> crate::Shape {
            self.0.shape
        }

        /// The points of each column, column after column. Only a folded code has several in one.
        pub fn points(&self) -> &[F::Elem] {
            self.0.domain.points()
        }

        /// The codeword of a message, one column a row.
        pub fn encode(&self, message: &[F::Elem]) -> Result<ndarray::Array2<F::Elem>, crate::Error> {
            self.0.encode(message)
        }

        /// Radii and costs for this code, before any word is seen.
        pub fn planner(&self) -> crate::Planner {
            self.0.planner()
        }

        /// The cheapest decoder that lists every codeword within `radius` columns.
        pub fn decoder(&self, radius: usize) -> Result<crate::Decoder<F>, crate::Error> {
            self.decoder_with(&crate::Options::new().radius(radius))
        }

        /// The cheapest decoder that obeys the options.
        pub fn decoder_with(&self, options: &crate::Options) -> Result<crate::Decoder<F>, crate::Error> {
            crate::Decoder::new(self.0.clone(), options)
        }
    };
}

/// List recovery, for the linear codes.
macro_rules! recover_method {
    () => {
        /// List recovery (Theorem 5.1): every codeword that misses the lists of at most `radius` columns.
        ///
        /// Each column has a list of candidates, each as long as the fold. An empty list is always missed.
        pub fn recover(
            &self,
            lists: &[Vec<Vec<F::Elem>>],
            options: &crate::Options,
        ) -> Result<crate::List<crate::Found<F::Elem>>, crate::Error> {
            crate::decode::recover(&self.0, lists, options)
        }
    };
}

mod conventional;
mod folded;
mod interleaved;
mod multiplicity;
mod parvaresh_vardy;

pub use conventional::Convention;
pub use folded::FoldedReedSolomon;
pub use interleaved::Interleaved;
pub use multiplicity::Multiplicity;
pub use parvaresh_vardy::ParvareshVardy;
