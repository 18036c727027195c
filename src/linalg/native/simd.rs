//! Runs a kernel with the widest vector instructions that this processor has.

/// A computation written as loops over short arrays, which the compiler turns into vector instructions.
pub(crate) trait Kernel {
    type Output;

    /// Must be `#[inline(always)]`, with all that it calls, or it is compiled for the baseline processor alone.
    /// `FUSED` says whether `f64::mul_add` is one instruction.
    fn run<const FUSED: bool>(self) -> Self::Output;
}

/// a·b + c
#[inline(always)]
pub(crate) fn multiply_add<const FUSED: bool>(a: f64, b: f64, c: f64) -> f64 {
    if FUSED { a.mul_add(b, c) } else { a * b + c }
}

/// Runs the copy of `kernel` that was compiled for AVX2 if the processor has it, and else the baseline copy.
pub(crate) fn vectorised<K: Kernel>(kernel: K) -> K::Output {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma") {
        #[target_feature(enable = "avx2,fma")]
        fn wide<K: Kernel>(kernel: K) -> K::Output {
            kernel.run::<true>()
        }
        // SAFETY: the processor was just seen to have both features.
        return unsafe { wide(kernel) };
    }
    kernel.run::<{ cfg!(target_arch = "aarch64") }>()
}

/// As `vectorised`, for a closure that is marked `#[inline(always)]` and so rounds alike on every processor.
#[inline(always)]
pub(crate) fn widely<T>(work: impl FnOnce() -> T) -> T {
    struct Unfused<F>(F);
    impl<T, F: FnOnce() -> T> Kernel for Unfused<F> {
        type Output = T;

        #[inline(always)]
        fn run<const FUSED: bool>(self) -> T {
            self.0()
        }
    }
    vectorised(Unfused(work))
}
