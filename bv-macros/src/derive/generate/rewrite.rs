//! Rewrites an expression so that its integer arithmetic is checked and done in `i128`.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};
use syn::{BinOp, Block, Expr, Stmt, UnOp};

use super::Path;
use super::wire::located;
use crate::derive::parse::{integer, is_arithmetic, is_constant, peel};

/// The integer methods that the runtime's `Guarded` checks.
const GUARDED_METHODS: &[&str] = &[
    "abs",
    "div_ceil",
    "div_euclid",
    "ilog2",
    "next_multiple_of",
    "next_power_of_two",
    "pow",
    "rem_euclid",
];

pub(super) struct Rewriter<'p> {
    p: &'p Path,
    /// The result uses `__trap`, or leaves through `?`.
    pub(super) needs_trap: bool,
    in_closure: bool,
}

/// Whether this is an operator's result that must be worked out in `i128`.
fn is_wide(expr: &Expr) -> bool {
    match peel(expr) {
        Expr::Binary(binary) => is_arithmetic(&binary.op),
        // `!x` alone keeps the width of `x`, as in `complement == !length`.
        Expr::Unary(unary) => {
            matches!(unary.op, UnOp::Neg(_))
                || matches!(unary.op, UnOp::Not(_)) && is_wide(&unary.expr)
        }
        Expr::If(_) | Expr::Match(_) | Expr::Block(_) => true,
        _ => integer(expr).is_some(),
    }
}

/// Whether ordinary Rust could panic or wrap in it.
fn can_overflow(expr: &Expr) -> bool {
    !is_constant(expr)
        && match peel(expr) {
            Expr::Binary(binary) => {
                is_arithmetic(&binary.op)
                    && !matches!(
                        binary.op,
                        BinOp::BitAnd(_) | BinOp::BitOr(_) | BinOp::BitXor(_)
                    )
            }
            Expr::Unary(unary) => matches!(unary.op, UnOp::Neg(_)),
            _ => false,
        }
}

fn is_comparison(op: &BinOp) -> bool {
    matches!(
        op,
        BinOp::Eq(_) | BinOp::Ne(_) | BinOp::Lt(_) | BinOp::Le(_) | BinOp::Gt(_) | BinOp::Ge(_)
    )
}

fn is_plainly_no_integer(expr: &Expr) -> bool {
    match peel(expr) {
        Expr::Lit(literal) => !matches!(literal.lit, syn::Lit::Int(_) | syn::Lit::Byte(_)),
        Expr::Unary(unary) => is_plainly_no_integer(&unary.expr),
        Expr::Array(_) | Expr::Repeat(_) | Expr::Tuple(_) | Expr::Struct(_) => true,
        _ => false,
    }
}

impl<'p> Rewriter<'p> {
    pub(super) fn new(p: &'p Path) -> Self {
        Self {
            p,
            needs_trap: false,
            in_closure: false,
        }
    }

    /// An expression whose value may be an `Int`.
    pub(super) fn value(&mut self, expr: &Expr) -> TokenStream {
        if is_wide(expr) {
            self.wide(expr, false)
        } else {
            self.ordinary(expr)
        }
    }

    /// An expression of the type that Rust would give it.
    pub(super) fn ordinary(&mut self, expr: &Expr) -> TokenStream {
        let mut expr = expr.clone();
        self.visit(&mut expr);
        expr.into_token_stream()
    }

    /// An expression that is an `Int` if it is an integer.
    fn wide(&mut self, expr: &Expr, is_mask: bool) -> TokenStream {
        let p = self.p;
        if let Some(n) = integer(expr) {
            let n = Literal::i128_suffixed(n);
            return quote!(#p::Int::Value(#n));
        }
        let mut expr = peel(expr).clone();
        match &mut expr {
            Expr::Lit(syn::ExprLit {
                lit: syn::Lit::Int(n),
                ..
            }) if !n.suffix().starts_with('f') => return quote!(#p::Int::Huge(#n)),
            Expr::Binary(binary) if is_arithmetic(&binary.op) => {
                let is_mask = matches!(binary.op, BinOp::BitAnd(_));
                let left = self.operand(&binary.left, is_mask);
                let op = &binary.op;
                let right = self.operand(&binary.right, is_mask);
                return quote!((#left #op #right));
            }
            Expr::Unary(unary)
                if matches!(unary.op, UnOp::Neg(_))
                    || matches!(unary.op, UnOp::Not(_)) && (is_mask || is_wide(&unary.expr)) =>
            {
                let (op, operand) = (&unary.op, self.operand(&unary.expr, false));
                return quote!((#op #operand));
            }
            Expr::If(_) | Expr::Match(_) | Expr::Block(_) => self.branches(&mut expr, true),
            Expr::Macro(call)
                if ["panic", "unreachable"]
                    .iter()
                    .any(|name| call.mac.path.is_ident(name)) => {}
            _ => {
                let leaf = self.ordinary(&expr);
                return quote!(#p::Operand(#leaf).widen());
            }
        }
        quote!((#expr))
    }

    /// A name is cloned, so that a big integer can be used twice.
    fn operand(&mut self, expr: &Expr, is_mask: bool) -> TokenStream {
        let p = self.p;
        if matches!(peel(expr), Expr::Path(_) | Expr::Field(_)) {
            let place = self.ordinary(expr);
            return quote!(#p::Operand(#p::Clone::clone(&#place)).widen());
        }
        self.wide(expr, is_mask)
    }

    /// Arithmetic as an `i128`, and anything else as it is.
    fn settle(&mut self, expr: &mut Expr) {
        if !is_wide(expr) || is_constant(expr) {
            return self.visit(expr);
        }
        self.needs_trap = true;
        let (p, wide) = (self.p, self.wide(expr, false));
        *expr = Expr::Verbatim(quote!(#p::Operand(#wide).settle(__trap)));
    }

    fn branches(&mut self, expr: &mut Expr, is_wide: bool) {
        match expr {
            Expr::If(choice) => {
                self.visit(&mut choice.cond);
                self.block(&mut choice.then_branch, is_wide);
                if let Some((_, otherwise)) = &mut choice.else_branch {
                    self.branches(otherwise, is_wide);
                }
            }
            Expr::Match(choice) => {
                if can_overflow(&choice.expr) {
                    self.settle(&mut choice.expr)
                } else {
                    self.visit(&mut choice.expr)
                }
                for arm in &mut choice.arms {
                    if let syn::Pat::Guard(guarded) = &mut arm.pat {
                        self.visit(&mut guarded.guard);
                    }
                    self.result(&mut arm.body, is_wide);
                    arm.comma.get_or_insert_default();
                }
            }
            Expr::Block(block) => self.block(&mut block.block, is_wide),
            _ => {}
        }
    }

    fn result(&mut self, expr: &mut Expr, is_wide: bool) {
        if is_wide {
            *expr = Expr::Verbatim(self.wide(expr, false))
        } else {
            self.visit(expr)
        }
    }

    fn block(&mut self, block: &mut Block, is_wide: bool) {
        let count = block.stmts.len();
        for (index, statement) in block.stmts.iter_mut().enumerate() {
            match statement {
                Stmt::Expr(expr, semicolon) => {
                    self.result(expr, is_wide && semicolon.is_none() && index + 1 == count)
                }
                Stmt::Local(local) => local
                    .init
                    .iter_mut()
                    .for_each(|init| self.visit(&mut init.expr)),
                _ => {}
            }
        }
    }

    fn visit(&mut self, expr: &mut Expr) {
        let p = self.p;
        if can_overflow(expr) {
            // The branch that is never taken gives the result the type that Rust would.
            self.needs_trap = true;
            let wide = self.wide(expr, false);
            *expr = Expr::Verbatim(
                quote!((if false { #expr } else { #p::Operand(#wide).narrow(__trap) })),
            );
            return;
        }
        match expr {
            Expr::Binary(binary)
                if is_comparison(&binary.op)
                    && !is_plainly_no_integer(&binary.left)
                    && !is_plainly_no_integer(&binary.right) =>
            {
                self.needs_trap = true;
                for side in [&mut binary.left, &mut binary.right] {
                    let value = self.value(side);
                    **side =
                        Expr::Verbatim(located(quote!(#p::Compared(&(#value)).key(__trap)), side));
                }
            }
            Expr::Binary(binary) => [&mut binary.left, &mut binary.right]
                .into_iter()
                .for_each(|side| self.visit(side)),
            Expr::Index(index) => *expr = Expr::Verbatim(self.index(index)),
            Expr::Try(attempt) => {
                self.visit(&mut attempt.expr);
                if !self.in_closure {
                    self.needs_trap = true;
                    let inner = &attempt.expr;
                    *attempt.expr =
                        Expr::Verbatim(located(quote!(#p::Fallible::attempt(#inner)), inner));
                }
            }
            Expr::Cast(cast) => self.settle(&mut cast.expr),
            Expr::Closure(closure) => {
                let outer = std::mem::replace(&mut self.in_closure, true);
                self.visit(&mut closure.body);
                self.in_closure = outer;
            }
            Expr::If(_) | Expr::Match(_) | Expr::Block(_) => self.branches(expr, false),
            Expr::Call(call) => call
                .args
                .iter_mut()
                .for_each(|argument| self.visit(argument)),
            Expr::MethodCall(call) => {
                std::iter::once(&mut *call.receiver)
                    .chain(&mut call.args)
                    .for_each(|part| self.visit(part));
                if GUARDED_METHODS.iter().any(|name| call.method == name) {
                    self.needs_trap = true;
                    let receiver = &call.receiver;
                    *call.receiver = Expr::Verbatim(located(
                        quote!(#p::Guarded(&(#receiver), __trap)),
                        receiver,
                    ));
                }
            }
            Expr::Array(array) => array
                .elems
                .iter_mut()
                .for_each(|element| self.visit(element)),
            Expr::Tuple(tuple) => tuple
                .elems
                .iter_mut()
                .for_each(|element| self.visit(element)),
            Expr::Struct(literal) => literal
                .fields
                .iter_mut()
                .for_each(|field| self.visit(&mut field.expr)),
            Expr::Range(range) => range
                .start
                .iter_mut()
                .chain(&mut range.end)
                .for_each(|end| self.visit(end)),
            Expr::Field(syn::ExprField { base: inner, .. })
            | Expr::Group(syn::ExprGroup { expr: inner, .. })
            | Expr::Let(syn::ExprLet { expr: inner, .. })
            | Expr::Paren(syn::ExprParen { expr: inner, .. })
            | Expr::Reference(syn::ExprReference { expr: inner, .. })
            | Expr::Unary(syn::ExprUnary { expr: inner, .. }) => self.visit(inner),
            _ => {}
        }
    }

    fn index(&mut self, index: &syn::ExprIndex) -> TokenStream {
        self.needs_trap = true;
        let (p, base) = (self.p, self.ordinary(&index.expr));
        let (found, star) = if let Expr::Range(range) = peel(&index.index) {
            let mut end = |end: &Option<Box<Expr>>| {
                let wide = self.wide(end.as_ref()?, false);
                Some(quote!(#p::Operand(#wide).narrow::<#p::usize>(__trap)))
            };
            let (start, limits, end) = (end(&range.start), &range.limits, end(&range.end));
            (quote!((#base).get(#start #limits #end)), quote!(*))
        } else {
            let position = self.wide(&index.index, false);
            (quote!((#base).__lookup(#position)), quote!())
        };
        if self.in_closure {
            quote!((#star __trap.or(#found, ::core::default::Default::default())))
        } else {
            quote!((#star #found.ok_or(#p::Stop::Undefined)?))
        }
    }
}
