//! Starts walks: one that checks and measures, and only then one that stores. So an error changes nothing.
//!
//! Users' builds compile each generic function here once for each record. So what can be is kept in
//! [`Origin`], which is not generic.

#[cfg(feature = "alloc")]
use super::append::Append;
use super::pass::{Careful, Check, Stage, Store};
use super::{Pass, Writer};
use crate::Endianness;
use crate::record::ends::Ends;
use crate::record::error::{Error, Fault, Trail};
use crate::record::layout::Layout;
use crate::record::limits::{Allowance, Limits};
use crate::record::read::Step;
use crate::record::wire::Write;

/// Something to write.
pub(crate) trait Job: Copy {
    /// Its size, if that is fixed and no value can be bad.
    const SURE_SIZE: Option<usize>;

    fn walk<P: Pass>(self, writer: &mut Writer<'_, P>) -> Step;
}

/// A value that ends itself.
pub(crate) struct Whole<'v, W: Write<T>, T> {
    pub(crate) value: &'v T,
    pub(crate) order: Endianness,
    pub(crate) args: W::Args,
}

/// A value that its attributes end.
pub(crate) struct Bounded<'v, W: Write<T>, T>(pub(crate) Whole<'v, W, T>, pub(crate) Ends);

impl<W: Write<T>, T> Job for Whole<'_, W, T> {
    const SURE_SIZE: Option<usize> = if W::TYPE.rules.writes_any {
        W::TYPE.size
    } else {
        None
    };

    #[inline]
    fn walk<P: Pass>(self, writer: &mut Writer<'_, P>) -> Step {
        W::write(writer, self.value, self.order, self.args)
    }
}

impl<W: Write<T>, T> Job for Bounded<'_, W, T> {
    const SURE_SIZE: Option<usize> = None;

    #[inline]
    fn walk<P: Pass>(self, writer: &mut Writer<'_, P>) -> Step {
        writer.bounded::<W, T>(self.0.value, self.1, self.0.order, self.0.args)
    }
}

macro_rules! copy {
    ($($Job:ident)*) => {$(
        impl<W: Write<T>, T> Clone for $Job<'_, W, T> {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<W: Write<T>, T> Copy for $Job<'_, W, T> {}
    )*};
}
copy!(Whole Bounded);

/// What a walk starts from.
#[derive(Clone, Copy)]
pub(crate) struct Origin {
    pub(crate) layout: &'static Layout,
    /// The field of `layout` that is written, if it is not the whole record.
    pub(crate) field: Option<usize>,
    pub(crate) start: usize,
    pub(crate) left: Allowance,
    /// The output is a checked record, which an `at` field could invalidate.
    pub(crate) is_edit: bool,
}

/// What checking a value has found.
#[derive(Clone, Copy)]
pub(crate) struct Plan {
    /// The end of the furthest byte.
    pub(crate) end: usize,
    checks_late: bool,
    has_at: bool,
}

type CarefulWalk<'w> = &'w dyn Fn(&mut Writer<'_, Careful>) -> Step;

/// Checks the value.
#[inline]
pub(crate) fn plan<J: Job>(origin: Origin, job: J) -> Result<Plan, Error> {
    if const { J::SURE_SIZE.is_some() } {
        return Ok(origin.sure_plan(J::SURE_SIZE));
    }
    let mut writer = Writer::new(&mut [], 0, origin.left, Check);
    if writer.advance(origin.start).is_ok()
        && job.walk(&mut writer).is_ok()
        && writer.end_input().is_ok()
    {
        let end = writer.position.max(writer.furthest.unwrap_or(0));
        return Ok(Plan {
            end,
            checks_late: writer.checks_late,
            has_at: writer.furthest.is_some(),
        });
    }
    // A copy made here keeps the quick walk from having to put the original in memory.
    Err(Origin { ..origin }
        .diagnose(&move |writer| job.walk(writer))
        .evident())
}

/// Writes into the caller's buffer, and returns the end of what was written.
#[inline]
pub(crate) fn encode_into<J: Job>(
    origin: Origin,
    job: J,
    buffer: &mut [u8],
) -> Result<usize, Error> {
    let plan = if const { J::SURE_SIZE.is_some() } {
        origin.sure_plan(J::SURE_SIZE)
    } else {
        plan(origin, job)?
    };
    let out = origin.room(plan, buffer)?;
    if const { J::SURE_SIZE.is_none() } && plan.checks_late {
        Origin { ..origin }.store_aside(plan, out, &move |writer| job.walk(writer))?;
        return Ok(plan.end);
    }
    match job.walk(&mut Writer::new(
        out,
        origin.start,
        Allowance::UNLIMITED,
        Store,
    )) {
        Ok(()) => Ok(plan.end),
        Err(_) => Err(origin.error(Fault::IMPURE)),
    }
}

#[cfg(feature = "alloc")]
#[inline]
pub(crate) fn to_bytevector<J: Job>(origin: Origin, job: J) -> Result<crate::Bytevector, Error> {
    let plan = if const { J::SURE_SIZE.is_some() } {
        origin.sure_plan(J::SURE_SIZE)
    } else {
        plan(origin, job)?
    };
    if const { J::SURE_SIZE.is_none() } {
        if plan.checks_late {
            let mut out = origin.allocate(plan)?;
            origin.store_in_zeros(plan, &mut out, &move |writer| job.walk(writer))?;
            return Ok(out);
        }
        let append = origin.reserve(plan)?;
        let mut writer = Writer::new(&mut [], origin.start, Allowance::UNLIMITED, append);
        return match job.walk(&mut writer) {
            Ok(()) => Ok(writer.pass.finish()),
            Err(_) => Err(origin.error(Fault::IMPURE)),
        };
    }
    let mut out = origin.allocate(plan)?;
    match job.walk(&mut Writer::new(
        &mut out,
        origin.start,
        Allowance::UNLIMITED,
        Store,
    )) {
        Ok(()) => Ok(out),
        Err(_) => Err(origin.error(Fault::IMPURE)),
    }
}

impl Origin {
    #[inline]
    pub(crate) fn new(layout: &'static Layout, start: usize, limits: Limits) -> Self {
        Self {
            layout,
            field: None,
            start,
            left: Allowance::new(limits),
            is_edit: false,
        }
    }

    #[inline]
    pub(crate) fn edit(layout: &'static Layout, field: Option<usize>, start: usize) -> Self {
        Self {
            field,
            is_edit: true,
            ..Self::new(layout, start, Limits::new())
        }
    }

    #[inline]
    pub(crate) fn error(&self, fault: Fault) -> Error {
        Error::in_field(self.layout, self.field, self.start, fault)
    }

    #[inline]
    fn sure_plan(&self, size: Option<usize>) -> Plan {
        Plan {
            end: self.start.saturating_add(size.unwrap_or(0)),
            checks_late: false,
            has_at: false,
        }
    }

    /// The part of `buffer` that the plan needs.
    #[inline]
    fn room<'b>(&self, plan: Plan, buffer: &'b mut [u8]) -> Result<&'b mut [u8], Error> {
        let room = buffer.len();
        match buffer.get_mut(..plan.end) {
            _ if plan.has_at && self.is_edit => Err(self.error(Fault::NO_EDITS)),
            Some(out) => Ok(out),
            None => Err(self.error(Fault::Buffer {
                length: plan.end,
                room,
            })),
        }
    }

    #[cfg(feature = "alloc")]
    #[inline]
    fn allocate(&self, plan: Plan) -> Result<crate::Bytevector, Error> {
        crate::Bytevector::zeroed(plan.end).map_err(|error| self.error(Fault::Procedure(error)))
    }

    #[cfg(feature = "alloc")]
    #[inline]
    fn reserve(&self, plan: Plan) -> Result<Append, Error> {
        let mut out = alloc::vec::Vec::new();
        if out.try_reserve_exact(plan.end).is_err() {
            // The procedure makes the error.
            out = self.allocate(plan)?.into_vec();
        }
        Ok(Append::new(out, plan.end))
    }

    fn walk_carefully(&self, stage: Stage, out: &mut [u8], walk: CarefulWalk) -> Result<(), Error> {
        let mut writer = Writer::new(
            out,
            0,
            self.left,
            Careful::new(stage, Trail::new(self.layout, self.start)),
        );
        if let Some(index) = self.field {
            writer.enter();
            writer.blame(Some(index), self.start);
        }
        let walked = writer
            .advance(self.start)
            .and_then(|_| walk(&mut writer))
            .and_then(|()| writer.end_input());
        writer.compare();
        writer.pass.finish(walked)
    }

    #[cold]
    #[inline(never)]
    fn diagnose(&self, walk: CarefulWalk) -> Error {
        self.walk_carefully(Stage::Check, &mut [], walk)
            .err()
            .unwrap_or_else(|| self.error(Fault::IMPURE))
    }

    /// Writes into `out`, which has the planned length and is zero from the start on.
    fn store_in_zeros(&self, plan: Plan, out: &mut [u8], walk: CarefulWalk) -> Result<(), Error> {
        self.walk_carefully(Stage::Store, out, walk)?;
        if plan.has_at {
            self.walk_carefully(Stage::Verify, out, walk)
        } else {
            Ok(())
        }
    }

    /// A check that needs the stored bytes may yet fail, so they go into a copy first.
    #[cfg(feature = "alloc")]
    fn store_aside(&self, plan: Plan, out: &mut [u8], walk: CarefulWalk) -> Result<(), Error> {
        // Only `at` reaches back before the start. Leaving that part out keeps a setter from copying it.
        let kept = if plan.has_at { 0 } else { self.start };
        let shifted = Self {
            start: self.start - kept,
            ..*self
        };
        let mut copy = out[kept..].to_vec();
        copy[shifted.start..].fill(0);
        if let Err(mut error) = shifted.store_in_zeros(plan, &mut copy, walk) {
            error.offset += kept;
            return Err(error);
        }
        out[kept..].copy_from_slice(&copy);
        Ok(())
    }

    #[cfg(not(feature = "alloc"))]
    fn store_aside(&self, plan: Plan, out: &mut [u8], walk: CarefulWalk) -> Result<(), Error> {
        out[self.start..].fill(0);
        self.store_in_zeros(plan, out, walk)
    }
}
