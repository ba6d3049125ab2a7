//! Text, through the UTF-8, UTF-16 and UTF-32 procedures.

use core::fmt;

use super::{Items, Own, Wire, Write};
use crate::record::ends::Ends;
use crate::record::error::{Fault, ToDatum};
use crate::record::layout::{Encoding, Kind, Type};
use crate::record::read::{Mode, Reader, Step};
use crate::record::view::Text;
use crate::record::write::{Pass, Writer};
use crate::scheme::unicode::{encode_into, encoded_len, split_bom, validate, validate_utf8};
use crate::{Endianness, Field};

/// Strict UTF-8, which a view borrows as a `&str`.
pub struct Utf8<const BOM: bool>;

/// Any other text, in code units of `UNIT` bytes.
pub struct Coded<const UNIT: usize, const BOM: bool, const LOSSY: bool>;

const MARK: &str = "\u{FEFF}";

const fn encoding(unit: usize) -> Encoding {
    match unit {
        1 => Encoding::Utf8,
        2 => Encoding::Utf16,
        _ => Encoding::Utf32,
    }
}

/// `pad` as a code unit, at the start of the array.
#[inline]
fn filler(ends: &Ends, encoding: Encoding, order: Endianness) -> [u8; 4] {
    let mut unit = [0; 4];
    unit[if order == Endianness::Big {
        encoding.unit() - 1
    } else {
        0
    }] = ends.pad.unwrap_or(0);
    unit
}

/// The text's bytes with any byte-order mark, the same without it, and their order.
#[inline(always)]
fn take<'a, M: Mode>(
    reader: &mut Reader<'a, M>,
    ends: &Ends,
    (encoding, bom, lossy): (Encoding, bool, bool),
    order: Endianness,
) -> Step<(&'a [u8], &'a [u8], Endianness)> {
    let marked = |bytes| {
        if bom {
            split_bom(bytes, encoding, order)
        } else {
            (bytes, order)
        }
    };
    // Lossy decoding makes a character of a last unit that is cut off.
    let bytes = if lossy && ends.is_windowed() && ends.only_window() && ends.pad.is_none() {
        reader.take_all()
    } else {
        let filler = filler(ends, encoding, marked(reader.rest).1);
        reader.units(encoding.unit(), ends, &filler[..encoding.unit()])?
    };
    let (text, order) = marked(bytes);
    Ok((bytes, text, order))
}

#[cold]
fn ill_formed<M: Mode>(
    reader: &mut Reader<'_, M>,
    from: &[u8],
    encoding: Encoding,
) -> crate::record::read::Failed {
    reader.fail_at(
        from,
        Fault::Text {
            encoding,
            found: from[..from.len().min(4)].to_datum(),
        },
    )
}

#[inline]
fn write<P: Pass>(
    writer: &mut Writer<'_, P>,
    text: &str,
    ends: &Ends,
    encoding: Encoding,
    bom: bool,
    order: Endianness,
) -> Step {
    if encoding == Encoding::Utf8 && !bom {
        return writer.octets(text.as_bytes(), ends);
    }
    let (start, unit) = (writer.position(), encoding.unit());
    for part in [if bom { MARK } else { "" }, text] {
        if encoding == Encoding::Utf8 {
            writer.put(part.as_bytes())?;
        } else {
            writer.fill(encoded_len(part, encoding), |target| {
                encode_into(part, encoding, order, target)
            })?;
        }
    }
    let filler = filler(ends, encoding, order);
    writer.end_units(start, unit, ends, &filler[..unit])?;
    if let (Some(size), Some(_), 2..) = (ends.size, ends.pad, unit) {
        let room = size.saturating_sub(writer.position() - start) / unit * unit;
        writer.fill(room, |target| {
            target
                .chunks_exact_mut(unit)
                .for_each(|pad| pad.copy_from_slice(&filler[..unit]))
        })?;
    }
    Ok(())
}

#[inline]
fn count(text: &str, encoding: Encoding, bom: bool) -> usize {
    (encoded_len(text, encoding) + encoded_len(if bom { MARK } else { "" }, encoding))
        / encoding.unit()
}

impl<const BOM: bool> Wire for Utf8<BOM> {
    const TYPE: Type = Type::open(Kind::Text {
        encoding: Encoding::Utf8,
        bom: BOM,
    });
    const NO_ARGS: Option<()> = Some(());
    type Args = ();
    type Slot<'a> = &'a str;
    type View<'a> = &'a str;
    type Value<'a> = &'a str;
    type Family = Items;

    fn read<'a, M: Mode>(reader: &mut Reader<'a, M>, _: Endianness, (): ()) -> Step<&'a str> {
        Err(reader.fail(Fault::NO_END))
    }

    /// Safe code can make a `&str` only by validating, so even a trusting walk does.
    #[inline]
    fn read_bounded<'a, M: Mode>(
        reader: &mut Reader<'a, M>,
        ends: Ends,
        order: Endianness,
        (): (),
    ) -> Step<&'a str> {
        let (bytes, text, _) = take(reader, &ends, (Encoding::Utf8, BOM, false), order)?;
        let text = validate_utf8(text)
            .map_err(|offset| ill_formed(reader, &text[offset..], Encoding::Utf8))?;
        reader.leaf(const { &Self::TYPE }, bytes, order);
        reader.terminator(&ends)?;
        Ok(text)
    }

    #[inline]
    fn view<'a>(slot: Self::Slot<'a>) -> Self::View<'a> {
        slot
    }

    #[inline]
    fn value<'a>(slot: Self::Slot<'a>) -> Self::Value<'a> {
        slot
    }

    fn debug(view: &&str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(view, f)
    }
}

impl<const UNIT: usize, const BOM: bool, const LOSSY: bool> Wire for Coded<UNIT, BOM, LOSSY> {
    const TYPE: Type = Type::open(Kind::Text {
        encoding: encoding(UNIT),
        bom: BOM,
    });
    const NO_ARGS: Option<()> = Some(());
    type Args = ();
    type Slot<'a> = Text<'a>;
    type View<'a> = Text<'a>;
    type Value<'a> = Text<'a>;
    type Family = Items;

    fn read<'a, M: Mode>(reader: &mut Reader<'a, M>, _: Endianness, (): ()) -> Step<Text<'a>> {
        Err(reader.fail(Fault::NO_END))
    }

    #[inline]
    fn read_bounded<'a, M: Mode>(
        reader: &mut Reader<'a, M>,
        ends: Ends,
        order: Endianness,
        (): (),
    ) -> Step<Text<'a>> {
        let encoding = encoding(UNIT);
        let (bytes, text, marked) = take(reader, &ends, (encoding, BOM, LOSSY), order)?;
        if !LOSSY && !M::TRUSTS {
            validate(text, encoding, marked)
                .map_err(|offset| ill_formed(reader, &text[offset..], encoding))?;
        }
        reader.leaf(const { &Self::TYPE }, bytes, order);
        reader.terminator(&ends)?;
        Ok(Text::new(text, encoding, marked))
    }

    #[inline]
    fn view<'a>(slot: Self::Slot<'a>) -> Self::View<'a> {
        slot
    }

    #[inline]
    fn value<'a>(slot: Self::Slot<'a>) -> Self::Value<'a> {
        slot
    }

    fn debug(view: &Text<'_>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(view, f)
    }
}

macro_rules! write_text {
    ($([$($generics:tt)*] $Wire:ty: $T:ty as $Given:ty, $encoding:expr;)*) => {$(
        impl<$($generics)*> Write<$T> for $Wire {
            type Given<'v>
                = $Given
            where
                $T: 'v;
            type Many = Items;

            #[inline]
            fn given<'v, P: Pass>(_: &mut Writer<'_, P>, text: &'v $T, (): ()) -> Step<Self::Given<'v>> {
                Ok(<$Given>::from(&text[..]))
            }

            fn write<P: Pass>(writer: &mut Writer<'_, P>, _: &$T, _: Endianness, (): ()) -> Step {
                Err(writer.fail(Fault::NO_END))
            }

            #[inline]
            fn write_bounded<P: Pass>(
                writer: &mut Writer<'_, P>,
                text: &$T,
                ends: Ends,
                order: Endianness,
                (): (),
            ) -> Step {
                write(writer, text, &ends, $encoding, BOM, order)
            }

            #[inline]
            fn count(text: &$T) -> usize {
                count(text, $encoding, BOM)
            }
        }
    )*};
}

write_text! {
    ['t, const BOM: bool] Utf8<BOM>: &'t str as &'v str, Encoding::Utf8;
    ['t, const UNIT: usize, const BOM: bool, const LOSSY: bool] Coded<UNIT, BOM, LOSSY>: &'t str as Text<'v>, encoding(UNIT);
}

impl Field for &str {
    type Codec = Utf8<false>;
}

impl<'a: 'b, 'b, const BOM: bool> Own<'a, &'b str> for Utf8<BOM> {
    #[inline]
    fn own(text: &'a str) -> &'b str {
        text
    }
}

/// A type with text in it, whose attributes have chosen the wire `W` for that text.
#[diagnostic::on_unimplemented(
    message = "`encoding`, `bom` and `lossy` need text, which `{Self}` is not: remove them"
)]
pub trait TextField<W>: Sized {
    /// The wire of the whole type.
    type Codec: Write<Self>;
}

impl<const BOM: bool> TextField<Utf8<BOM>> for &str {
    type Codec = Utf8<BOM>;
}

#[cfg(feature = "alloc")]
mod owned {
    use alloc::boxed::Box;
    use alloc::string::String;

    use super::*;

    write_text! {
        [const BOM: bool] Utf8<BOM>: String as &'v str, Encoding::Utf8;
        [const UNIT: usize, const BOM: bool, const LOSSY: bool] Coded<UNIT, BOM, LOSSY>: String as Text<'v>, encoding(UNIT);
    }

    impl Field for String {
        type Codec = Utf8<false>;
    }

    impl<const BOM: bool> Own<'_, String> for Utf8<BOM> {
        #[inline]
        fn own(text: &str) -> String {
            text.into()
        }
    }

    impl<const UNIT: usize, const BOM: bool, const LOSSY: bool> Own<'_, String>
        for Coded<UNIT, BOM, LOSSY>
    {
        #[inline]
        fn own(text: Text<'_>) -> String {
            text.into()
        }
    }

    impl<W: Write<Self>> TextField<W> for String {
        type Codec = W;
    }

    impl<W, T: TextField<W>> TextField<W> for Box<T> {
        type Codec = crate::record::wire::BoxOf<T::Codec>;
    }
}
