//! Several polynomials on the same points, woven together: entry 0 of each row, then entry 1, and so on.
//!
//! With many rows, one matrix serves them all, and each of its entries is one long scaled add.

use listdec_gf::Field;
use listdec_poly::Domain;

use crate::Error;

/// The rows woven together. Short ones end in zeros.
pub(crate) fn woven<F: Field>(field: &F, rows: &[Vec<F::Elem>]) -> Vec<F::Elem> {
    let mut woven = vec![field.zero(); rows.len() * rows.iter().map(Vec::len).max().unwrap_or(0)];
    for (j, row) in rows.iter().enumerate() {
        woven.iter_mut().skip(j).step_by(rows.len()).zip(row).for_each(|(to, from)| *to = from.clone());
    }
    woven
}

fn row<E: Clone>(woven: &[E], j: usize, rows: usize) -> Vec<E> {
    woven.iter().skip(j).step_by(rows).cloned().collect()
}

/// The values of each row at the points.
pub(crate) fn evaluate<F: Field>(
    domain: &Domain<F>,
    f: &[F::Elem],
    rows: usize,
) -> Result<Vec<F::Elem>, Error> {
    let (field, points) = (domain.ring().field(), domain.points());
    if rows == 1 {
        return Ok(domain.evaluate(f)?);
    }
    if rows < points.len() {
        let values = (0..rows).map(|j| domain.evaluate(&row(f, j, rows)));
        return Ok(woven(field, &values.collect::<Result<Vec<_>, _>>()?));
    }
    let mut values = vec![field.zero(); points.len() * rows];
    for (x, column) in points.iter().zip(values.chunks_mut(rows)) {
        let powers = field.powers(x, f.len().div_ceil(rows));
        powers.iter().zip(f.chunks(rows)).for_each(|(power, terms)| field.add_scaled(column, power, terms));
    }
    Ok(values)
}

/// The rows that have these values.
pub(crate) fn interpolate<F: Field>(
    domain: &Domain<F>,
    values: &[F::Elem],
    rows: usize,
) -> Result<Vec<F::Elem>, Error> {
    if rows == 1 {
        return Ok(domain.interpolate(values)?.into_coefficients());
    }
    through_columns(domain, &values.chunks(rows).collect::<Vec<_>>())
}

/// The same from a column of values at each point.
pub(crate) fn through_columns<F: Field>(
    domain: &Domain<F>,
    columns: &[&[F::Elem]],
) -> Result<Vec<F::Elem>, Error> {
    let (field, rows) = (domain.ring().field(), columns.first().map_or(0, |column| column.len()));
    if rows <= columns.len() {
        let of_row = |j: usize| Vec::from_iter(columns.iter().map(|column| column[j].clone()));
        let all = (0..rows).map(|j| Ok(domain.interpolate(&of_row(j))?.into_coefficients()));
        return Ok(woven(field, &all.collect::<Result<Vec<_>, Error>>()?));
    }
    let mut f = vec![field.zero(); columns.len() * rows];
    for (i, column) in columns.iter().enumerate() {
        let unit = lagrange(domain, i)?;
        f.chunks_mut(rows).zip(&unit).for_each(|(terms, c)| field.add_scaled(terms, c, column));
    }
    Ok(f)
}

/// The polynomial that is 1 at point i and 0 at the others.
pub(crate) fn lagrange<F: Field>(domain: &Domain<F>, i: usize) -> Result<Vec<F::Elem>, Error> {
    let field = domain.ring().field();
    let mut unit = vec![field.zero(); domain.points().len()];
    unit[i] = field.one();
    Ok(domain.interpolate(&unit)?.into_coefficients())
}

/// Multiplies the values at each point by its factor.
pub(crate) fn scale<F: Field>(field: &F, values: &mut [F::Elem], factors: &[F::Elem], rows: usize) {
    if rows == 1 {
        return field.mul_assign(values, factors);
    }
    values.chunks_mut(rows).zip(factors).for_each(|(column, factor)| field.scale(column, factor));
}
