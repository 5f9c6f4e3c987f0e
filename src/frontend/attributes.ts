// What each attribute of GCC and Clang does to a binding: it is followed, it is harmless, or it leaves the declaration
// out. An attribute that is not listed counts as harmless, since a compiler ignores one that it does not know.
// preprocessor/pragmas.ts turns the pragmas that matter into these attributes.
import { words } from "../../ir/index.ts";

/**
 * Who has an attribute, going by GCC 12 and Clang 14 for x86-64 Linux. "other" is for later versions, other targets, and
 * names that only __declspec or [[...]] takes.
 */
export type Compilers = "both" | "gcc" | "clang" | "other";

const TABLE = {
  // Followed: they give a type, a size, an alignment or an offset.
  layout: {
    both: "aligned packed mode vector_size ms_struct transparent_union",
    gcc: "gcc_struct",
    clang: "ext_vector_type neon_vector_type neon_polyvector_type",
    other: "no_unique_address",
  },
  // Followed: they say whether the library has a symbol, or give each thread its own variable.
  linkage: {
    both: "gnu_inline always_inline",
    other: "thread",
  },
  // Followed: no library exports the declaration.
  static: {
    both: "weakref",
    clang: "internal_linkage clang_builtin_alias",
    other: "builtin_alias __clang_arm_builtin_alias",
  },
  // Followed: arguments go in other places, or there is a hidden one, so the glue makes the call.
  convention: {
    both: "stdcall fastcall thiscall regparm ms_abi sysv_abi",
    gcc: "sseregparm callee_pop_aggregate_return",
    clang: "vectorcall regcall intel_ocl_bicc swiftcall swiftasynccall pass_object_size pass_dynamic_object_size",
    other: "preserve_none strub",
  },
  // Followed: the callee keeps more registers. Lisp can call such a function, but a callback cannot be one.
  savesMore: {
    both: "no_caller_saved_registers",
    clang: "preserve_most preserve_all aarch64_vector_pcs",
    other: "aarch64_sve_pcs",
  },
  // Followed: Clang gives the function another symbol, so the glue makes the call.
  mangles: {
    clang: "overloadable cpu_dispatch cpu_specific",
  },
  // Followed: a wrapper is compiled for the same instruction set.
  target: {
    both: "target",
  },
  // Left out if it needs glue, because C code may not call it. A symbol that the library exports is still bound.
  forbidsCall: {
    both: "unavailable error",
  },
  // Left out: only the processor can call it.
  handler: {
    gcc: "interrupt",
  },
  // Left out: they change what the bytes of a value mean, or copy attributes that may.
  changesType: {
    gcc: "scalar_storage_order signed_bool_precision vector_mask copy",
    clang: "matrix_type arm_sve_vector_bits address_space",
    other: "hardbool riscv_rvv_vector_bits property",
  },
  // Harmless: they guide warnings, the optimiser or the linker, or belong to another language or machine.
  none: {
    both: `NSObject alias alloc_align alloc_size artificial assume_aligned cdecl cleanup cold common const
      constructor deprecated destructor fallthrough flatten force_align_arg_pointer format format_arg hot ifunc
      leaf malloc may_alias naked no_address_safety_analysis no_instrument_function
      no_profile_instrument_function no_sanitize no_sanitize_address no_sanitize_thread no_split_stack
      no_stack_protector nocf_check nocommon noinline nonnull noreturn nothrow objc_root_class
      patchable_function_entry pure retain returns_nonnull returns_twice section sentinel target_clones
      tls_model uninitialized unused used visibility warn_unused warn_unused_result warning weak`,
    gcc: `access cf_check designated_init externally_visible fentry_name fentry_section function_return
      indirect_branch indirect_return ms_hook_prologue no_icf no_reorder no_sanitize_coverage
      no_sanitize_undefined no_stack_limit noclone nodirect_extern_access noinit noipa nonstring noplt
      objc_nullability optimize persistent simd stack_protect symver tainted_args transaction_callable
      transaction_may_cancel_outer transaction_pure transaction_safe transaction_safe_dynamic transaction_unsafe
      transaction_wrap volatile warn_if_not_aligned zero_call_used_regs`,
    clang: `abi_tag acquire_capability acquire_handle acquire_shared_capability acquired_after acquired_before
      align_value always_destroy amdgpu_flat_work_group_size amdgpu_num_sgpr amdgpu_num_vgpr amdgpu_waves_per_eu
      analyzer_noreturn annotate argument_with_type_tag assert_capability assert_exclusive_lock
      assert_shared_capability assert_shared_lock assume availability blocks bounded btf_decl_tag btf_type_tag
      callable_when callback called_once capability carries_dependency cf_audited_transfer cf_consumed
      cf_returns_not_retained cf_returns_retained cf_unknown_transfer cfi_canonical_jump_table constant
      consumable consumable_auto_cast_state consumable_set_state_on_read convergent cudart_builtin device
      device_builtin device_builtin_surface_type device_builtin_texture_type diagnose_as_builtin diagnose_if
      disable_sanitizer_instrumentation disable_tail_calls enable_if enforce_tcb enforce_tcb_leaf
      enum_extensibility exclude_from_explicit_instantiation exclusive_lock_function exclusive_locks_required
      exclusive_trylock_function external_source_symbol flag_enum global guarded_by guarded_var host ibaction
      iboutlet iboutletcollection init_priority intel_reqd_sub_group_size kernel launch_bounds lifetimebound
      loader_uninitialized lock_returned lockable locks_excluded lto_visibility_public managed
      mig_server_routine min_vector_width minsize musttail no_builtin no_destroy no_sanitize_memory
      no_speculative_load_hardening no_thread_safety_analysis nodebug noderef noduplicate noescape nomerge nosvm
      not_tail_called ns_consumed ns_consumes_self ns_error_domain ns_returns_autoreleased
      ns_returns_not_retained ns_returns_retained nv_weak objc_arc_weak_reference_unavailable objc_boxable
      objc_bridge objc_bridge_mutable objc_bridge_related objc_class_stub objc_designated_initializer
      objc_direct objc_direct_members objc_exception objc_externally_retained objc_gc objc_independent_class
      objc_method_family objc_non_runtime_protocol objc_nonlazy_class objc_ownership objc_precise_lifetime
      objc_protocol_requires_explicit_implementation objc_requires_property_definitions objc_requires_super
      objc_returns_inner_pointer objc_runtime_name objc_runtime_visible objc_subclassing_restricted
      opencl_constant opencl_generic opencl_global opencl_global_device opencl_global_host opencl_local
      opencl_private opencl_unroll_hint optnone os_consumed os_consumes_this os_returns_not_retained
      os_returns_retained os_returns_retained_on_non_zero os_returns_retained_on_zero ownership_holds
      ownership_returns ownership_takes param_typestate pascal pcs pointer_with_type_tag preferred_name
      pt_guarded_by pt_guarded_var reinitializes release_capability release_generic_capability release_handle
      release_shared_capability reqd_work_group_size require_constant_initialization requires_capability
      requires_shared_capability return_typestate scoped_lockable selectany set_typestate shared
      shared_capability shared_lock_function shared_locks_required shared_trylock_function
      speculative_load_hardening standalone_debug swift_async swift_async_context swift_async_error
      swift_async_name swift_attr swift_bridge swift_bridged_typedef swift_context swift_error
      swift_error_result swift_indirect_result swift_name swift_newtype swift_objc_members swift_private
      swift_wrapper sycl_kernel sycl_special_class test_typestate trivial_abi try_acquire_capability
      try_acquire_shared_capability type_tag_for_datatype type_visibility unlock_function use_handle
      using_if_exists vec_type_hint vecreturn weak_import work_group_size_hint xray_always_instrument
      xray_log_args xray_never_instrument`,
    other: `Owner Pointer __clang_arm_mve_strict_polymorphism allocate allocator cmse_nonsecure_call
      cmse_nonsecure_entry code_align code_seg counted_by counted_by_or_null dllexport dllimport empty_bases
      expected_throw export_name far fd_arg fd_arg_read fd_arg_write guard import_module import_name
      layout_version likely long_call micromips mips16 near no_callee_saved_registers no_dangling
      no_randomize_layout noalias nomicromips nomips16 nonallocating nonblocking nonnull_if_nonzero nouwtable
      novtable null_terminated_string_arg preferred_type preserve_access_index randomize_layout reproducible
      restrict short_call signal sized_by sized_by_or_null strict_flex_array suppress target_version unlikely
      unsafe_buffer_usage unsequenced uuid`,
  },
} satisfies Record<string, Partial<Record<Compilers, string>>>;

export type Effect = keyof typeof TABLE;

export const ATTRIBUTES: ReadonlyMap<string, { effect: Effect; compilers: Compilers }> = new Map(
  Object.entries(TABLE).flatMap(([effect, lists]) =>
    Object.entries(lists).flatMap(([compilers, names]) =>
      [...words(names)].map((name) => [name, { effect: effect as Effect, compilers: compilers as Compilers }] as const),
    ),
  ),
);

/** The answer to __has_attribute. */
export function hasAttribute(name: string, isClang: boolean): boolean {
  const compilers = ATTRIBUTES.get(name)?.compilers;
  return compilers === "both" || compilers === (isClang ? "clang" : "gcc");
}
