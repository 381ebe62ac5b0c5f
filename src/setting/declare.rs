//! The macro that puts each setting's default and range beside its field.

/// Declares a struct of settings, with `KEYS`, which lists them, and `of`, which makes it from those that were chosen.
///
/// ```text
/// settings! {
///     pub struct Example(chosen, market: &Market) {
///         fee: f64 = 5.0, within 0.0..=1e15;
///         window: usize = market.rows() / 2, checked by check_window(market, window);
///         tune: Option<Tune> => Tune(window);
///     }
///     derived {
///         first_row: usize = window + 1;
///     }
/// }
/// ```
///
/// The names in brackets are the arguments of `of`. A default, a check or a derived field may use them, and any
/// field above it. `=>` marks an object of settings, and gives the further arguments of its own `of`.
/// Derived fields are no settings, and are not written out.
macro_rules! settings {
    (
        $(#[$attribute:meta])*
        pub struct $name:ident($chosen:ident $(, $argument:ident: $argument_type:ty)*) {$(
            $(#[$($key_attribute:tt)*])*
            $visibility:vis $key:ident: $type:ty
            $(= $default:expr)?
            $(=> $nested:ident($($nested_argument:expr),*))?
            $(, within $range:expr)?
            $(, checked by $check:expr)?;
        )*}
        $(derived {$(
            $(#[$derived_attribute:meta])*
            pub $derived:ident: $derived_type:ty = $value:expr;
        )*})?
    ) => {
        #[serde_with::skip_serializing_none]
        #[derive(Clone, Debug, serde::Serialize)]
        #[cfg_attr(test, derive(ts_rs::TS))]
        $(#[$attribute])*
        pub struct $name {
            $(
                $(#[$($key_attribute)*])*
                #[cfg_attr(test, ts(optional, as = "Option<_>"))]
                $visibility $key: $type,
            )*
            $($(
                $(#[$derived_attribute])*
                #[serde(skip)]
                pub $derived: $derived_type,
            )*)?
        }

        impl $name {
            pub const KEYS: &[$crate::setting::Key] =
                &[$($crate::setting::settings!(@key $key, $type $(, $nested)?)),*];

            pub fn of(
                $chosen: &$crate::setting::Keys,
                $($argument: $argument_type),*
            ) -> $crate::finding::Result<Self> {
                $(
                    let key = stringify!($key);
                    let $key: $type =
                        $(match $crate::setting::given($chosen, key)? {
                            Some(value) => value,
                            None => $default,
                        })?
                        $($crate::setting::nested($chosen, key, |inner| {
                            $nested::of(inner, $($nested_argument),*)
                        })?)?;
                    $(if let Some(figure) = $crate::setting::Figure::figure(&$key) {
                        let (low, high) = $range.into_inner();
                        $crate::finding::within(key, figure, low, high)?;
                    })?
                    $($check?;)?
                )*
                $($(let $derived: $derived_type = $value;)*)?
                Ok(Self { $($key,)* $($($derived,)*)? })
            }
        }
    };
    (@key $key:ident, $type:ty) => {
        $crate::setting::Key::of::<$type>(stringify!($key))
    };
    (@key $key:ident, $type:ty, $nested:ident) => {
        $crate::setting::Key {
            name: stringify!($key),
            check_spelling: |chosen, key| {
                let check = |inner: &_| $crate::setting::check_spelling(inner, &[$nested::KEYS]);
                $crate::setting::nested(chosen, key, check).map(drop)
            },
        }
    };
}

pub(crate) use settings;
