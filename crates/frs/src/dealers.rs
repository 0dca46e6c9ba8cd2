//! Several dealers among noise: every tuple of polynomials through enough of some points.

use std::collections::HashMap;

use listdec_gf::FiniteField;

use crate::{Error, FoldedReedSolomon, Found, Interleaved, Options, Plan};

/// A tuple of polynomials, and the points that are its shares.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Dealer<E> {
    /// Coefficient 0 of each polynomial, then coefficient 1, and so on. Shamir's secrets come first.
    pub message: Vec<E>,
    /// The indices of the points that it passes through, rising. Of a repeated point, only the first.
    pub points: Vec<usize>,
}

/// What [`reconstruct`] finds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reconstruction<E> {
    /// The plan, unless there were too few points to need one.
    pub plan: Option<Plan>,
    /// Those with the most points first, and then in the order of their messages.
    pub dealers: Vec<Dealer<E>>,
}

/// Every tuple of polynomials of degree below `k` through at least `agree` of the points.
///
/// A point is an x and one value of each polynomial. Points may share an x, which may be 0, and a repeated point
/// counts once. This is list recovery of an [`Interleaved`] code, whose radius follows from `agree`.
///
/// ```
/// use listdec_frs::{Options, PrimeField, reconstruct};
///
/// // Three shares of 7 + 2x, three of 50 + x, and a false one.
/// let shares = [(1, [9]), (2, [11]), (3, [13]), (1, [51]), (4, [54]), (5, [55]), (6, [0])];
/// let found = reconstruct(PrimeField::new(101)?, &shares, 2, 3, &Options::new())?.dealers;
/// assert_eq!(Vec::from_iter(found.iter().map(|dealer| dealer.message[0])), [7, 50]);
/// assert_eq!(found[1].points, [3, 4, 5]);
/// # Ok::<(), listdec_frs::Error>(())
/// ```
pub fn reconstruct<F: FiniteField>(
    field: F,
    points: &[(F::Elem, impl AsRef<[F::Elem]>)],
    k: usize,
    agree: usize,
    options: &Options,
) -> Result<Reconstruction<F::Elem>, Error> {
    if k == 0 {
        return Err(Error::out_of_range("k", k, "at least 1"));
    }
    if agree < k {
        let allowed = format!("at least k = {k}, since fewer points leave a polynomial open");
        return Err(Error::out_of_range("the agreement", agree, allowed));
    }
    if let Some(column) = options.erased.iter().chain(&*options.trusted).next() {
        return Err(Error::out_of_range(
            "an erased or trusted column",
            column,
            "left out, as points have none",
        ));
    }
    let rows = points.first().map_or(1, |(_, values)| values.as_ref().len());
    let (mut columns, mut xs, mut indices) = (HashMap::new(), Vec::new(), Vec::<Vec<usize>>::new());
    for (index, (x, values)) in points.iter().enumerate() {
        if values.as_ref().len() != rows || rows == 0 {
            let value = format!("{} at point {index}", values.as_ref().len());
            return Err(Error::out_of_range(
                "the number of values",
                value,
                "positive, and the same at each point",
            ));
        }
        field.check(std::slice::from_ref(x))?;
        field.check(values.as_ref())?;
        let column = *columns.entry(x).or_insert(xs.len());
        if column == xs.len() {
            xs.push(x.clone());
            indices.push(Vec::new());
        }
        indices[column].push(index);
    }
    let Some(radius) = xs.len().checked_sub(agree) else {
        return Ok(Reconstruction { plan: None, dealers: Vec::new() });
    };

    let code = Interleaved::new(&FoldedReedSolomon::on_points(field, xs, k)?, rows)?;
    let values = |index: &usize| points[*index].1.as_ref();
    let lists =
        Vec::from_iter(indices.iter().map(|column| column.iter().map(|i| values(i).to_vec()).collect()));
    let found = code.recover(&lists, &options.clone().radius(radius))?;
    let has_choices = indices.len() < points.len();
    let dealer = |Found { message, errors }| {
        let word = has_choices.then(|| code.encode(&message)).transpose()?;
        let is_own =
            |column: usize, i| word.as_ref().is_none_or(|word| word.row(column).iter().eq(values(i)));
        let hit = indices.iter().enumerate().filter(|(column, _)| errors.binary_search(column).is_err());
        let mut points =
            Vec::from_iter(hit.filter_map(|(column, all)| all.iter().find(|i| is_own(column, i))).copied());
        points.sort_unstable();
        Ok(Dealer { message, points })
    };
    let dealers = found.list.into_iter().map(dealer).collect::<Result<_, Error>>()?;
    Ok(Reconstruction { plan: Some(found.plan), dealers })
}
