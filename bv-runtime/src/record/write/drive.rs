//! Starts walks: one that checks and measures, and only then one that stores. So an error changes nothing.

use super::pass::{Careful, Check, Stage, Store};
use super::{Pass, Writer};
use crate::Endianness;
use crate::record::ends::Ends;
use crate::record::error::{Error, Fault, Trail};
use crate::record::layout::Layout;
use crate::record::limits::Allowance;
use crate::record::read::Step;
use crate::record::wire::Write;

/// A value to write, and everything that a walk starts from.
pub(crate) struct Job<'v, W: Write<T>, T> {
    pub(crate) value: &'v T,
    pub(crate) layout: &'static Layout,
    /// The field of `layout` that the value is, if it is not the whole record.
    pub(crate) field: Option<usize>,
    pub(crate) ends: Ends,
    pub(crate) start: usize,
    pub(crate) order: Endianness,
    pub(crate) args: W::Args,
    pub(crate) left: Allowance,
}

impl<W: Write<T>, T> Clone for Job<'_, W, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<W: Write<T>, T> Copy for Job<'_, W, T> {}

/// What checking a value has found.
#[derive(Clone, Copy)]
pub(crate) struct Plan {
    /// The end of the furthest byte.
    pub(crate) end: usize,
    checks_late: bool,
    has_at: bool,
}

impl<W: Write<T>, T> Job<'_, W, T> {
    #[inline]
    fn walk<P: Pass>(&self, writer: &mut Writer<'_, P>) -> Step {
        if self.field.is_some() {
            return writer.bounded::<W, T>(self.value, self.ends, self.order, self.args);
        }
        W::write(writer, self.value, self.order, self.args)?;
        writer.end_input()
    }

    fn walk_carefully(&self, stage: Stage, out: &mut [u8]) -> Result<(), Error> {
        let mut writer = Writer::new(
            out,
            self.start,
            self.left,
            Careful::new(stage, Trail::new(self.layout, self.start)),
        );
        if let Some(index) = self.field {
            writer.enter();
            writer.field(index);
        }
        self.walk(&mut writer).map_err(|_| writer.pass.into_error())
    }

    #[cold]
    #[inline(never)]
    fn diagnose(self) -> Error {
        self.walk_carefully(Stage::Check, &mut [])
            .err()
            .unwrap_or_else(|| self.error(Fault::IMPURE))
    }

    #[cold]
    pub(crate) fn error(self, fault: Fault) -> Error {
        Error::in_field(self.layout, self.field, self.start, fault)
    }

    /// Checks the value.
    #[inline]
    pub(crate) fn plan(&self) -> Result<Plan, Error> {
        if const { W::TYPE.rules.writes_any && W::TYPE.size.is_some() } && self.ends.size.is_none()
        {
            return Ok(Plan {
                end: self.start.saturating_add(W::TYPE.min_size),
                checks_late: false,
                has_at: false,
            });
        }
        let mut writer = Writer::new(&mut [], 0, self.left, Check);
        if writer
            .advance(self.start)
            .and_then(|_| self.walk(&mut writer))
            .is_err()
        {
            return Err(self.diagnose());
        }
        let end = writer.position.max(writer.furthest.unwrap_or(0));
        Ok(Plan {
            end,
            checks_late: writer.checks_late,
            has_at: writer.furthest.is_some(),
        })
    }

    /// Writes into `out`, which has the planned length and is zero from the start on.
    #[inline]
    fn store_in_zeros(&self, plan: Plan, out: &mut [u8]) -> Result<(), Error> {
        if plan.checks_late {
            self.store_carefully(plan, out)
        } else {
            self.store_quickly(out)
        }
    }

    #[inline]
    fn store_quickly(&self, out: &mut [u8]) -> Result<(), Error> {
        match self.walk(&mut Writer::new(
            out,
            self.start,
            Allowance::UNLIMITED,
            Store,
        )) {
            Ok(()) => Ok(()),
            Err(_) => Err(self.error(Fault::IMPURE)),
        }
    }

    fn store_carefully(self, plan: Plan, out: &mut [u8]) -> Result<(), Error> {
        self.walk_carefully(Stage::Store, out)?;
        if plan.has_at {
            self.walk_carefully(Stage::Verify, out)
        } else {
            Ok(())
        }
    }

    /// Writes into the caller's buffer, and returns the end of what was written.
    #[inline]
    pub(crate) fn encode_into(&self, buffer: &mut [u8]) -> Result<usize, Error> {
        self.follow(self.plan()?, buffer)
    }

    /// Writes over a part of a checked record, which `at` could leave.
    #[inline]
    pub(crate) fn replace(&self, record: &mut [u8]) -> Result<(), Error> {
        match self.plan()? {
            Plan { has_at: true, .. } => Err(self.error(Fault::NO_EDITS)),
            plan => self.follow(plan, record).map(drop),
        }
    }

    #[inline]
    fn follow(&self, plan: Plan, buffer: &mut [u8]) -> Result<usize, Error> {
        let room = buffer.len();
        let Some(out) = buffer.get_mut(..plan.end) else {
            return Err(self.error(Fault::Buffer {
                length: plan.end,
                room,
            }));
        };
        if plan.checks_late {
            self.encode_aside(plan, out)?
        } else {
            self.store_quickly(out)?
        }
        Ok(plan.end)
    }

    /// A check that needs the stored bytes may yet fail, so they go into a copy first.
    #[cfg(feature = "alloc")]
    fn encode_aside(self, plan: Plan, out: &mut [u8]) -> Result<(), Error> {
        // Only `at` reaches back before the start. Leaving that part out keeps a setter from copying it.
        let origin = if plan.has_at { 0 } else { self.start };
        let job = Self {
            start: self.start - origin,
            ..self
        };
        let mut copy = out[origin..].to_vec();
        copy[job.start..].fill(0);
        if let Err(mut error) = job.store_in_zeros(plan, &mut copy) {
            error.offset += origin;
            return Err(error);
        }
        out[origin..].copy_from_slice(&copy);
        Ok(())
    }

    #[cfg(not(feature = "alloc"))]
    fn encode_aside(self, plan: Plan, out: &mut [u8]) -> Result<(), Error> {
        out[self.start..].fill(0);
        self.store_in_zeros(plan, out)
    }

    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn to_bytevector(self) -> Result<crate::Bytevector, Error> {
        let plan = self.plan()?;
        let mut out = crate::Bytevector::zeroed(plan.end)
            .map_err(|error| self.error(Fault::Procedure(error)))?;
        self.store_in_zeros(plan, &mut out)?;
        Ok(out)
    }
}
