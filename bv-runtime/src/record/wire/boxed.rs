//! `Box` and `Option`, which are transparent to attributes.

use core::fmt;
use core::marker::PhantomData;

use super::list::type_of;
use super::{Edit, Items, Sequence, Wire};
use crate::Endianness;
use crate::record::ends::Ends;
use crate::record::layout::{Kind, Type};
use crate::record::read::{Mode, Reader, Step};
use crate::record::view::{Boxed, List};

/// A value in a `Box`, whose getter gives the view of that value.
pub struct BoxOf<W>(PhantomData<fn() -> W>);

/// The same in an enum's view, which cannot contain itself, and so holds a [`Boxed`].
pub struct LazyBox<W>(PhantomData<fn() -> W>);

#[inline]
fn read<'a, W: Wire, M: Mode>(
    reader: &mut Reader<'a, M>,
    ends: Option<Ends>,
    order: Endianness,
    args: W::Args,
) -> Step<Boxed<'a, W>> {
    let from = reader.rest;
    let result = reader.nested(|reader| Boxed::<W>::read(reader, ends, order, args));
    #[cfg(feature = "std")]
    if M::STREAMS && result.is_err() && ends.is_none() {
        reader.fetch_ahead(from, |reader| {
            reader
                .nested(|reader| W::read(reader, order, args))
                .map(|_| false)
        });
    }
    result?;
    Ok(Boxed::new(
        reader.input,
        reader.since(from),
        ends,
        order,
        args,
    ))
}

macro_rules! boxes {
    ($($Box:ident: $View:ty, $view:expr, $debug:expr, $inner:expr;)*) => {$(
        impl<W: Wire> Wire for $Box<W> {
            const TYPE: Type = Type::variable(Kind::Boxed(type_of::<W>));
            const NO_ARGS: Option<W::Args> = W::NO_ARGS;
            type Args = W::Args;
            type Slot<'a> = Boxed<'a, W>;
            type View<'a> = $View;
            type Value<'a> = Boxed<'a, W>;
            type Family = Items;

            fn read<'a, M: Mode>(reader: &mut Reader<'a, M>, order: Endianness, args: W::Args) -> Step<Boxed<'a, W>> {
                read(reader, None, order, args)
            }

            fn read_bounded<'a, M: Mode>(
                reader: &mut Reader<'a, M>,
                ends: Ends,
                order: Endianness,
                args: W::Args,
            ) -> Step<Boxed<'a, W>> {
                read(reader, Some(ends), order, args)
            }

            fn view<'a>(slot: Self::Slot<'a>) -> Self::View<'a> {
                $view(slot)
            }

            fn value<'a>(slot: Self::Slot<'a>) -> Self::Value<'a> {
                slot
            }

            fn debug(view: &Self::View<'_>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                $debug(view, f)
            }
        }

        impl<W: Sequence<Element: Wire<Args = W::Args>>> Sequence for $Box<W> {
            type Element = W::Element;

            fn from_list<'a>(list: List<'a, W::Element>) -> Boxed<'a, W> {
                Boxed::new(list.input, list.bytes, Some(Ends::counted(list.len())), list.order, list.args)
            }
        }

        #[diagnostic::do_not_recommend]
impl<W: Edit> Edit for $Box<W> {
            type Mut<'a> = W::Mut<'a>;

            fn extent<'a>(slot: Self::Slot<'a>) -> (&'a [u8], usize) {
                W::extent(slot.slot())
            }

            fn edit(bytes: &mut [u8], len: usize, order: Endianness, args: W::Args) -> W::Mut<'_> {
                W::edit(bytes, len, order, args)
            }
        }

        #[cfg(feature = "alloc")]
        const _: () = {
            use alloc::boxed::Box;

            use super::{Elements, Own, Select, Write};
            use crate::record::write::{Pass, Writer};

            impl<'a, W: Own<'a, T>, T> Own<'a, Box<T>> for $Box<W> {
                fn own(view: Self::View<'a>) -> Box<T> {
                    Box::new(W::own($inner(view)))
                }
            }

            impl<W: Write<T>, T> Write<Box<T>> for $Box<W> {
                type Given<'v>
                    = &'v T
                where
                    T: 'v;
                type Many = Items;

                fn given<'v, P: Pass>(_: &mut Writer<'_, P>, value: &'v Box<T>, _: W::Args) -> Step<&'v T> {
                    Ok(value)
                }

                fn write<P: Pass>(
                    writer: &mut Writer<'_, P>,
                    value: &Box<T>,
                    order: Endianness,
                    args: W::Args,
                ) -> Step {
                    writer.nested(|writer| W::write(writer, value, order, args))
                }

                fn write_bounded<P: Pass>(
                    writer: &mut Writer<'_, P>,
                    value: &Box<T>,
                    ends: Ends,
                    order: Endianness,
                    args: W::Args,
                ) -> Step {
                    writer.nested(|writer| W::write_bounded(writer, value, ends, order, args))
                }

                fn count(value: &Box<T>) -> usize {
                    W::count(value)
                }

                fn integer_size(value: &Box<T>, wanted: usize) -> Option<usize> {
                    W::integer_size(value, wanted)
                }
            }

            impl<W: Elements<T>, T> Elements<Box<T>> for $Box<W> {
                type Element = W::Element;
                type Wire = W::Wire;

                fn elements(list: &Box<T>) -> &[W::Element] {
                    W::elements(list)
                }
            }

            impl<W: Select<T>, T> Select<Box<T>> for $Box<W> {
                type Tag = W::Tag;

                fn retag(value: &Box<T>, stored: Option<W::Tag>) -> Option<W::Tag> {
                    W::retag(value, stored)
                }
            }
        };
    )*};
}

boxes! {
    BoxOf: W::View<'a>, |slot: Boxed<'a, W>| slot.get(), W::debug, core::convert::identity;
    LazyBox: Boxed<'a, W>, core::convert::identity, fmt::Debug::fmt, |view: Boxed<'a, W>| view.get();
}

#[cfg(feature = "alloc")]
impl<T: super::Field> super::Field for alloc::boxed::Box<T> {
    type Codec = BoxOf<T::Codec>;
}

/// The type of a field that has `when`.
#[diagnostic::on_unimplemented(
    message = "`when` needs an `Option`, which `{Self}` is not: wrap the type in one"
)]
#[allow(missing_docs)]
pub trait Optional {
    type Inner;

    fn from_option(option: Option<Self::Inner>) -> Self;
    fn as_option(&self) -> Option<&Self::Inner>;
}

impl<T> Optional for Option<T> {
    type Inner = T;

    #[inline]
    fn from_option(option: Self) -> Self {
        option
    }

    #[inline]
    fn as_option(&self) -> Option<&T> {
        self.as_ref()
    }
}

#[cfg(feature = "alloc")]
impl<O: Optional> Optional for alloc::boxed::Box<O> {
    type Inner = O::Inner;

    fn from_option(option: Option<O::Inner>) -> Self {
        Self::new(O::from_option(option))
    }

    fn as_option(&self) -> Option<&O::Inner> {
        O::as_option(self)
    }
}
