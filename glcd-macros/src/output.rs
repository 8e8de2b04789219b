//! From converted bytes to the code that holds them.

use std::fs;

use proc_macro2::{Literal, TokenStream};
use quote::{quote, quote_spanned};
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Error, Ident, LitStr, Result, Token, Visibility};

use crate::arguments::File;

pub struct Asset {
    pub bytes: Vec<u8>,
    /// The asset as a constant expression, given its bytes in an array called `BYTES`.
    pub value: TokenStream,
    /// What may be wrong with it, each spanning the argument that it is about.
    pub warnings: Vec<LitStr>,
    pub inputs: Vec<File>,
    pub save: Option<File>,
}

type Convert = fn(ParseStream) -> Result<Asset>;

/// An expression of the asset's own type.
pub fn value(input: TokenStream, convert: Convert) -> TokenStream {
    let expand = |input: ParseStream| {
        let asset = convert(input)?;
        let (length, array, value) = (asset.bytes.len(), asset.array()?, &asset.value);
        // A static is linked once, however often the constant is used.
        Ok(quote!({
            static BYTES: [u8; #length] = #array;
            const { #value }
        }))
    };
    expand
        .parse2(input)
        .unwrap_or_else(Error::into_compile_error)
}

/// An array, or the item that the input starts to declare.
pub fn bytes(input: TokenStream, convert: Convert) -> TokenStream {
    let expand = |input: ParseStream| {
        if !(input.peek(Token![#])
            || input.peek(Token![pub])
            || input.peek(Token![static])
            || input.peek(Token![const]))
        {
            return convert(input)?.array();
        }
        let attributes = Attribute::parse_outer(input)?;
        let visibility: Visibility = input.parse()?;
        let keyword = match input.parse::<Option<Token![const]>>()? {
            Some(keyword) => quote!(#keyword),
            None => input
                .parse::<Token![static]>()
                .map(|keyword| quote!(#keyword))?,
        };
        let name: Option<Ident> = match input.parse::<Option<Token![_]>>()? {
            Some(_) => None,
            None => Some(input.parse()?),
        };
        input.parse::<Token![=]>()?;
        let asset = convert(input)?;
        // Nothing could use the array, and it may be too large for the target to have a type for it.
        if name.is_none() {
            return asset.save_and_watch();
        }
        let (length, array) = (asset.bytes.len(), asset.array()?);
        Ok(quote!(#(#attributes)* #visibility #keyword #name: [u8; #length] = #array;))
    };
    expand
        .parse2(input)
        .unwrap_or_else(Error::into_compile_error)
}

impl Asset {
    fn array(&self) -> Result<TokenStream> {
        let watch = self.save_and_watch()?;
        // One token: rustc takes far longer over a list of numbers.
        let bytes = Literal::byte_string(&self.bytes);
        Ok(quote!({ #watch *#bytes }))
    }

    fn save_and_watch(&self) -> Result<TokenStream> {
        if let Some(file) = &self.save {
            self.write(file)?;
        }
        // Including a file is how a macro tells cargo to watch it. Nothing links these.
        let watched = self
            .inputs
            .iter()
            .chain(&self.save)
            .map(|file| file.path.to_string_lossy());
        // Using something deprecated is the one way that a macro has to warn.
        let warnings = self.warnings.iter().map(|text| {
            quote_spanned!(text.span()=> const _: () = {
                #[deprecated = #text]
                const DOUBT: () = ();
                DOUBT
            };)
        });
        Ok(quote!(#(const _: &[u8] = ::core::include_bytes!(#watched);)* #(#warnings)*))
    }

    fn write(&self, file: &File) -> Result<()> {
        let real = |file: &File| file.path.canonicalize().ok();
        if self.inputs.iter().any(|input| real(input) == real(file)) {
            return Err(file.error("`save` names an input, which would be lost"));
        }
        // The file is watched, so writing it every time would rebuild for ever.
        if file
            .read(self.bytes.len() as u64)
            .is_ok_and(|old| old == self.bytes)
        {
            return Ok(());
        }
        file.path
            .parent()
            .map_or(Ok(()), fs::create_dir_all)
            .and_then(|()| fs::write(&file.path, &self.bytes))
            .map_err(|cause| file.error(format!("cannot write {}: {cause}", file.path.display())))
    }
}
