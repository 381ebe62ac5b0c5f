//! The numbers and strings of R's stream, which are big-endian.

pub type Result<T> = std::result::Result<T, String>;

const CUT_SHORT: &str = "it is cut short";

pub struct Stream<'a>(pub &'a [u8]);

impl<'a> Stream<'a> {
    pub fn bytes(&mut self, count: usize) -> Result<&'a [u8]> {
        Ok(self.0.split_off(..count).ok_or(CUT_SHORT)?)
    }

    pub fn integer(&mut self) -> Result<i32> {
        let (first, rest) = self.0.split_first_chunk().ok_or(CUT_SHORT)?;
        self.0 = rest;
        Ok(i32::from_be_bytes(*first))
    }

    /// How many items follow. Each takes a byte at least, which bounds a damaged length.
    pub fn length(&mut self) -> Result<usize> {
        let length = usize::try_from(self.integer()?).ok();
        Ok(length.filter(|&length| length <= self.0.len()).ok_or(CUT_SHORT)?)
    }

    /// A length, then that many items of `N` bytes.
    pub fn items<const N: usize>(&mut self) -> Result<&'a [[u8; N]]> {
        let size = self.length()?.checked_mul(N).ok_or(CUT_SHORT)?;
        Ok(self.bytes(size)?.as_chunks().0)
    }
}
