#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(mut ratings) = adabbnc::ratings::read(bytes, None) {
        assert!(ratings.shape().count > 0 && ratings.add_titles(bytes).is_ok());
    }
});
