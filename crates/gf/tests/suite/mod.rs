//! The laws of a field, and its kernels and products against its scalar operations.

use listdec_gf::ndarray::Array2;
use listdec_gf::{FiniteField, Multiplier, linalg};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

type Operation<'a, E> = &'a dyn Fn(&E, &E) -> E;

pub(crate) struct Suite<F> {
    field: F,
    rng: ChaCha8Rng,
}

impl<F: FiniteField> Suite<F> {
    pub(crate) fn new(field: F) -> Self {
        Self { field, rng: ChaCha8Rng::seed_from_u64(1) }
    }

    pub(crate) fn run(field: F) {
        let mut suite = Self::new(field);
        suite.axioms();
        suite.slices();
        suite.combinations();
        suite.products();
        suite.matrix_products();
        suite.reused_products();
        suite.elimination();
    }

    fn below(&mut self, bound: usize) -> usize {
        self.rng.next_u32() as usize % bound
    }

    /// Uniform elements, with zero and the largest element mixed in.
    fn elements(&mut self, count: usize) -> Vec<F::Elem> {
        let mut elements = self.field.sample(count, || self.rng.next_u64());
        let largest = self.field.element(&(self.field.order() - 1u8)).unwrap();
        for element in &mut elements {
            match self.below(10) {
                0 => *element = self.field.zero(),
                1 | 2 => *element = largest.clone(),
                _ => {}
            }
        }
        elements
    }

    pub(crate) fn axioms(&mut self) {
        let (elements, f) = (self.elements(150), &self.field);
        for [a, b, c] in elements.as_chunks().0 {
            assert_eq!((f.add(a, b), f.mul(a, b)), (f.add(b, a), f.mul(b, a)), "{f:?}");
            assert_eq!(f.add(&f.add(a, b), c), f.add(a, &f.add(b, c)), "{f:?}");
            assert_eq!(f.mul(&f.mul(a, b), c), f.mul(a, &f.mul(b, c)), "{f:?}");
            assert_eq!(f.mul(a, &f.add(b, c)), f.add(&f.mul(a, b), &f.mul(a, c)), "{f:?}");
            assert_eq!((&f.add(&f.sub(a, b), b), &f.mul(a, &f.one())), (a, a), "{f:?}");
            assert_eq!(f.add(a, &f.neg(a)), f.zero(), "{f:?}");
            assert_eq!(f.inv(a).map(|inverse| f.mul(a, &inverse)), (!f.is_zero(a)).then(|| f.one()), "{f:?}");
            assert_eq!(f.element(&f.number(&f.mul(a, b))), Some(f.mul(a, b)), "{f:?}");
            assert_eq!(f.compare(a, b), f.number(a).cmp(&f.number(b)));
            if let Ok(units) = u64::try_from(f.order() - 1u8) {
                assert_eq!(&f.mul(&f.pow(a, units), a), a, "{f:?}");
            }
        }
        assert_eq!(f.element(&f.order()), None);
    }

    fn slices(&mut self) {
        for len in 0..=200 {
            let (x, y, c) = (self.elements(len), self.elements(len + 1), self.elements(1).remove(0));
            let f = &self.field;
            let check = |kernel: &dyn Fn(&mut [F::Elem]), scalar: Operation<'_, F::Elem>| {
                let mut result = y.clone();
                kernel(&mut result);
                let expected: Vec<_> =
                    y.iter().zip(&x).map(|(y, x)| scalar(y, x)).chain([y[len].clone()]).collect();
                assert_eq!(result, expected, "{f:?} at length {len}");
            };
            check(&|y| f.add_assign(y, &x), &|y, x| f.add(y, x));
            check(&|y| f.sub_assign(y, &x), &|y, x| f.sub(y, x));
            check(&|y| f.mul_assign(y, &x), &|y, x| f.mul(y, x));
            check(&|y| f.scale(&mut y[..len], &c), &|y, _| f.mul(y, &c));
            check(&|y| f.add_scaled(y, &c, &x), &|y, x| f.add(y, &f.mul(&c, x)));
            assert_eq!(
                f.dot(&x, &y),
                x.iter().zip(&y).fold(f.zero(), |sum, (x, y)| f.add(&sum, &f.mul(x, y)))
            );

            let (mut inverses, powers) = (x.clone(), f.powers(&c, len));
            f.invert_all(&mut inverses);
            assert!(x.iter().zip(&inverses).all(|(x, y)| if f.is_zero(x) {
                x == y
            } else {
                f.mul(x, y) == f.one()
            }));
            assert!(powers.len() == len && powers.windows(2).all(|pair| f.mul(&pair[0], &c) == pair[1]));
        }
    }

    /// The rows overlap, and the last ones are short or missing. The largest elements come nearest to an overflow.
    fn combinations(&mut self) {
        for (len, terms, stride) in
            [(0, 2, 1), (5, 0, 1), (3, 3, 0), (40, 4, usize::MAX), (33, 131, 1), (115, 9, 40), (470, 5, 7)]
        {
            let random = [len, terms, 2 * len + terms].map(|count| self.elements(count));
            let f = &self.field;
            let largest = random.each_ref().map(|elements| vec![f.neg(&f.one()); elements.len()]);
            for [mut y, factors, x] in [random, largest] {
                let term = |i: usize, j: usize| {
                    Some(f.mul(&factors[j], x.get(stride.checked_mul(j)?.checked_add(i)?)?))
                };
                let sum =
                    |i: usize| (0..terms).filter_map(|j| term(i, j)).fold(y[i].clone(), |a, b| f.add(&a, &b));
                let expected = Vec::from_iter((0..len).map(sum));
                f.add_combination(&mut y, &factors, &x, stride);
                assert_eq!(y, expected, "{f:?} with {terms} terms at stride {stride}");
            }
        }
    }

    /// Coefficient t of a·b, by the definition.
    fn coefficient(&self, a: &[F::Elem], b: &[F::Elem], t: usize) -> F::Elem {
        let f = &self.field;
        let terms = a.iter().enumerate().filter_map(|(i, a)| Some(f.mul(a, b.get(t.checked_sub(i)?)?)));
        terms.fold(f.zero(), |sum, term| f.add(&sum, &term))
    }

    /// The ends of a result, and some places between.
    fn places(&mut self, len: usize) -> Vec<usize> {
        if len <= 12 {
            (0..len).collect()
        } else {
            (0..10).map(|_| self.below(len)).chain([0, len - 1]).collect()
        }
    }

    fn products(&mut self) {
        // The longest cases pass every field's cut-off. Fields that are slow reach theirs early.
        let quick = self.field.degree() == 1 || self.field.characteristic() == 2u8.into();
        let longest = if quick && size_of::<F::Elem>() <= 8 { 30_000 } else { 700 };
        let fixed =
            [(0, 5), (1, 1), (65, 64), (513, 513), (40, longest), (longest / 2, longest), (longest, longest)];
        let random: Vec<_> = (0..24).map(|i| (self.below(8 << (i % 7)), self.below(16 << (i % 7)))).collect();
        for (a_len, b_len) in fixed.into_iter().chain(random) {
            let (a, b) = (self.elements(a_len), self.elements(b_len));
            let whole = if a_len == 0 || b_len == 0 { 0 } else { a_len + b_len - 1 };
            let start = self.below(whole + 2);
            let some = start..start + self.below(whole + 2);
            for wanted in [0..usize::MAX, a_len.saturating_sub(1)..b_len, some] {
                let product = self.field.convolve(&a, &b, wanted.clone());
                assert_eq!(product.len(), wanted.end.min(whole).saturating_sub(wanted.start));
                for i in self.places(product.len()) {
                    let context = (&self.field, a_len, b_len, &wanted);
                    assert_eq!(product[i], self.coefficient(&a, &b, wanted.start + i), "{context:?}");
                }
            }
        }
    }

    /// Entries of at most this length, some of them shorter or empty.
    fn matrix(&mut self, shape: (usize, usize), len: usize) -> Array2<Vec<F::Elem>> {
        Array2::from_shape_simple_fn(shape, || {
            let len = [0, len / 2, len, len][self.below(4)];
            self.elements(len)
        })
    }

    fn matrix_products(&mut self) {
        for (rows, inner, columns, a_len, b_len) in
            [(2, 0, 2, 3, 3), (5, 4, 3, 9, 7), (6, 5, 2, 150, 900), (2, 3, 5, 700, 90)]
        {
            let (a, b) = (self.matrix((rows, inner), a_len), self.matrix((inner, columns), b_len));
            for wanted in [0..usize::MAX, a_len.min(b_len)..a_len.max(b_len)] {
                let (a_slices, b_slices) = (a.map(Vec::as_slice), b.map(Vec::as_slice));
                let product = self.field.convolve_matrices(a_slices.view(), b_slices.view(), wanted.clone());
                assert_eq!(product.dim(), (rows, columns));
                for ((i, j), entry) in product.indexed_iter() {
                    for t in self.places(entry.len()) {
                        let terms =
                            (0..inner).map(|k| self.coefficient(&a[(i, k)], &b[(k, j)], wanted.start + t));
                        let expected = terms.fold(self.field.zero(), |sum, term| self.field.add(&sum, &term));
                        assert_eq!(entry[t], expected, "{:?}", self.field);
                    }
                }
            }
        }
    }

    /// One factor meets longer and shorter transforms, other parts of itself, and products from either side.
    fn reused_products(&mut self) {
        let field = self.field.clone();
        for (shape, len) in [((3, 3), 120), ((1, 4), 300)] {
            let factor = self.matrix(shape, len);
            let mut entries = factor.map(Vec::as_slice);
            let mut multiplier = Multiplier::new(&field, entries.clone());
            let all = 0..usize::MAX;
            let others = [(110, all.clone()), (700, 300..700), (60, 60..120), (60, 70..130), (110, all)];
            for (other_len, wanted) in others.into_iter().cycle().take(7) {
                let other = self.matrix((entries.ncols(), 2), other_len);
                let other = other.map(Vec::as_slice);
                let expected = field.convolve_matrices(entries.view(), other.view(), wanted.clone());
                assert_eq!(multiplier.times(other.view(), wanted), expected, "{field:?}");
                (multiplier, entries) = (multiplier.transposed(), entries.reversed_axes());
            }
        }
    }

    fn elimination(&mut self) {
        for (height, width, rank) in [(0, 3, 0), (3, 0, 0), (5, 5, 5), (4, 9, 3), (9, 6, 4)] {
            // A product of two factors that each hold an identity has exactly this rank.
            let mut factor = |lines: usize| {
                let mut factor = Array2::from_shape_vec((lines, rank), self.elements(lines * rank)).unwrap();
                for (i, j) in (0..rank * rank).map(|n| (n / rank, n % rank)) {
                    factor[(lines - 1 - i, j)] = self.field.element_u64((i == j).into()).unwrap();
                }
                factor
            };
            let (left, right, x) = (factor(height), factor(width), self.elements(width));
            let f = &self.field;
            let matrix = Array2::from_shape_fn((height, width), |(i, j)| {
                f.dot(&left.row(i).to_vec(), &right.row(j).to_vec())
            });
            let apply = |x: &[F::Elem]| {
                matrix.rows().into_iter().map(|row| f.dot(&row.to_vec(), x)).collect::<Vec<_>>()
            };
            let kernel = linalg::kernel(f, &matrix).unwrap();
            assert_eq!((linalg::rank(f, &matrix), linalg::rank(f, &kernel)), (Ok(rank), Ok(width - rank)));
            assert!(kernel.rows().into_iter().all(|row| apply(&row.to_vec()).iter().all(|y| f.is_zero(y))));
            let mut target = listdec_gf::ndarray::Array1::from(apply(&x));
            assert_eq!(
                apply(&linalg::solve(f, &matrix, &target).unwrap().unwrap().to_vec()),
                target.to_vec()
            );
            if rank < height {
                target[0] = f.add(&target[0], &f.one());
                assert_eq!(linalg::solve(f, &matrix, &target), Ok(None));
            }
        }
    }
}
