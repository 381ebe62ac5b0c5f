//! Tells the page of a panic. Both wasm modules export this.

use js_sys::Function;
use std::cell::RefCell;
use wasm_bindgen::prelude::*;

thread_local! {
    static LISTENER: RefCell<Option<Function>> = const { RefCell::new(None) };
}

/// A panic ends in a trap that says nothing. `listener` hears its message and place just before.
#[wasm_bindgen]
pub fn on_panic(
    #[wasm_bindgen(unchecked_param_type = "(message: string) => void")] listener: Function,
) {
    LISTENER.set(Some(listener));
    std::panic::set_hook(Box::new(tell));
}

fn tell(panic: &std::panic::PanicHookInfo) {
    if let Some(listener) = LISTENER.with_borrow(Option::clone) {
        listener.call1(&JsValue::NULL, &panic.to_string().into()).ok();
    }
}
