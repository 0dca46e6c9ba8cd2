//! The columns that are not in doubt: erased ones and trusted ones.

use listdec_gf::Field;

use crate::{Error, Options};

/// What is known of a column before any word is seen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    InDoubt,
    Erased,
    Trusted,
}

/// The status of each column, or nothing where all are in doubt.
#[derive(Clone, Debug, Default)]
pub(crate) struct Known(Vec<Status>);

impl Known {
    pub(crate) fn new(columns: usize, options: &Options) -> Result<Self, Error> {
        if options.erased.is_empty() && options.trusted.is_empty() {
            return Ok(Self::default());
        }
        let mut statuses = vec![Status::InDoubt; columns];
        let kinds = [
            ("an erased column", &options.erased, Status::Erased),
            ("a trusted column", &options.trusted, Status::Trusted),
        ];
        for (name, given, status) in kinds {
            for &column in given.iter() {
                match statuses.get_mut(column) {
                    None => return Err(Error::out_of_range(name, column, format!("below {columns}"))),
                    Some(Status::Erased) if status == Status::Trusted => {
                        return Err(Error::out_of_range(name, column, "one that is not erased"));
                    }
                    Some(own) => *own = status,
                }
            }
        }
        Ok(Self(statuses))
    }

    pub(crate) fn of(&self, column: usize) -> Status {
        self.0.get(column).copied().unwrap_or(Status::InDoubt)
    }

    /// The columns that are erased, or trusted.
    pub(crate) fn columns(&self, status: Status) -> impl Iterator<Item = usize> {
        (0..self.0.len()).filter(move |&column| self.0[column] == status)
    }

    pub(crate) fn count(&self, status: Status) -> usize {
        self.columns(status).count()
    }

    /// The same for a code on only these columns.
    pub(crate) fn on(&self, columns: &[usize]) -> Self {
        Self(columns.iter().map(|&column| self.of(column)).collect())
    }

    /// Refuses the first symbol of a word that is outside the field, unless its column is erased.
    pub(crate) fn check<F: Field>(&self, field: &F, word: &[F::Elem], fold: usize) -> Result<(), Error> {
        let Err(error) = field.check(word) else { return Ok(()) };
        let is_stray = |&i: &usize| self.of(i / fold) != Status::Erased && !field.contains(&word[i]);
        match (error, (0..word.len()).find(is_stray)) {
            (listdec_gf::Error::NotAnElement { field, .. }, Some(index)) => {
                Err(listdec_gf::Error::NotAnElement { value: format!("{:?}", word[index]), index, field }
                    .into())
            }
            (error, stray) => stray.map_or(Ok(()), |_| Err(error.into())),
        }
    }

    /// The lengths of the runs of columns in doubt, unless all are.
    pub(crate) fn runs(&self) -> Option<Vec<usize>> {
        let runs = self.0.split(|&status| status != Status::InDoubt).map(<[_]>::len);
        (!self.0.is_empty()).then(|| runs.filter(|&len| len > 0).collect())
    }
}
