//! What to call this machine in a figure.

/// The CPU's name where it reports one, and otherwise its architecture.
pub fn cpu_name() -> String {
    #[cfg(target_arch = "x86_64")]
    {
        let cpu = raw_cpuid::CpuId::new();
        if let (Some(brand), Some(id)) = (cpu.get_processor_brand_string(), cpu.get_feature_info()) {
            // Virtual machines often give only a vague brand.
            return format!("{} (family {} model {})", brand.as_str().trim(), id.family_id(), id.model_id());
        }
    }
    std::env::consts::ARCH.to_owned()
}
