// Substrate's own types, signed extensions and runtime APIs, under the paths by which clients know them.

const MORTAL_ERAS = Array.from({ length: 255 }, (_, position) => `Mortal${position + 1}(u8)`);

export const PRIMITIVE_TYPES: Record<string, string> = {
  "sp_core::crypto::AccountId32": "([u8; 32])",
  "account::AccountId20": "([u8; 20])",
  "account::EthereumSignature": "([u8; 65])",
  "primitive_types::H256": "([u8; 32])",
  "sp_runtime::multiaddress::MultiAddress<AccountId = AccountId, AccountIndex = ()>":
    "Id(AccountId) | Index(Compact<()>) | Raw(Vec<u8>) | Address32([u8; 32]) | Address20([u8; 20])",
  "sp_runtime::MultiSignature": "Ed25519([u8; 64]) | Sr25519([u8; 64]) | Ecdsa([u8; 65])",
  "sp_runtime::generic::era::Era": ["Immortal", ...MORTAL_ERAS].join("|"),
  "sp_runtime::generic::unchecked_extrinsic::UncheckedExtrinsic<Address = Address, Call = RuntimeCall, Signature = Signature, Extra = Extra>":
    "(Vec<u8>)",
  "sp_runtime::generic::digest::Digest": "{ logs: Vec<DigestItem> }",
  "sp_runtime::generic::digest::DigestItem": `
    PreRuntime([u8; 4], Vec<u8>) = 6 | Consensus([u8; 4], Vec<u8>) = 4 | Seal([u8; 4], Vec<u8>) = 5
    Other(Vec<u8>) = 0 | RuntimeEnvironmentUpdated = 8`,
  "sp_weights::weight_v2::Weight": "{ ref_time: Compact<u64>, proof_size: Compact<u64> }",
  "frame_support::PalletId": "([u8; 8])",
  "frame_support::dispatch::DispatchInfo": "{ weight: Weight, class: DispatchClass, pays_fee: Pays }",
  "frame_support::dispatch::DispatchClass": "Normal | Operational | Mandatory",
  "frame_support::dispatch::Pays": "Yes | No",
  "sp_runtime::DispatchError": `
    Other | CannotLookup | BadOrigin | Module(ModuleError) | ConsumerRemaining | NoProviders | TooManyConsumers
    Token(TokenError) | Arithmetic(ArithmeticError) | Transactional(TransactionalError)
    Exhausted | Corruption | Unavailable | RootNotAllowed`,
  "sp_runtime::ModuleError": "{ index: u8, error: [u8; 4] }",
  "sp_runtime::TokenError": `
    FundsUnavailable | OnlyProvider | BelowMinimum | CannotCreate | UnknownAsset | Frozen | Unsupported
    CannotCreateHold | NotExpendable | Blocked`,
  "sp_arithmetic::ArithmeticError": "Underflow | Overflow | DivisionByZero",
  "sp_runtime::TransactionalError": "LimitReached | NoLayer",
  "sp_version::RuntimeVersion": `{ spec_name: str, impl_name: str, authoring_version: u32, spec_version: u32,
    impl_version: u32, apis: Vec<([u8; 8], u32)>, transaction_version: u32, state_version: u8 }`,
  "sp_core::OpaqueMetadata": "(Vec<u8>)",
  "sp_runtime::transaction_validity::TransactionSource": "InBlock | Local | External",
  "sp_runtime::transaction_validity::ValidTransaction":
    "{ priority: u64, requires: Vec<Vec<u8>>, provides: Vec<Vec<u8>>, longevity: u64, propagate: bool }",
  "sp_runtime::transaction_validity::TransactionValidityError":
    "Invalid(InvalidTransaction) | Unknown(UnknownTransaction)",
  "sp_runtime::transaction_validity::InvalidTransaction": `
    Call | Payment | Future | Stale | BadProof | AncientBirthBlock | ExhaustsResources | Custom(u8)
    BadMandatory | MandatoryValidation | BadSigner`,
  "sp_runtime::transaction_validity::UnknownTransaction": "CannotLookup | NoUnsignedValidator | Custom(u8)",
  "pallet_transaction_payment::types::RuntimeDispatchInfo":
    "{ weight: Weight, class: DispatchClass, partial_fee: u128 }",
  "pallet_transaction_payment::types::FeeDetails": "{ inclusion_fee: Option<InclusionFee>, tip: u128 }",
  "pallet_transaction_payment::types::InclusionFee": "{ base_fee: u128, len_fee: u128, adjusted_weight_fee: u128 }",
  "frame_system::extensions::check_non_zero_sender::CheckNonZeroSender": "{}",
  "frame_system::extensions::check_spec_version::CheckSpecVersion": "{}",
  "frame_system::extensions::check_tx_version::CheckTxVersion": "{}",
  "frame_system::extensions::check_genesis::CheckGenesis": "{}",
  "frame_system::extensions::check_mortality::CheckMortality": "(Era)",
  "frame_system::extensions::check_nonce::CheckNonce": "(Compact<u32>)",
  "frame_system::extensions::check_weight::CheckWeight": "{}",
  "pallet_transaction_payment::ChargeTransactionPayment": "(Compact<u128>)",
  "frame_metadata_hash_extension::CheckMetadataHash": "{ mode: Mode }",
  "frame_metadata_hash_extension::Mode": "Disabled | Enabled",
};

/** Each extension, with the type that it signs but does not send. */
export const SIGNED_EXTENSIONS: Record<string, string> = {
  CheckNonZeroSender: "()",
  CheckSpecVersion: "u32",
  CheckTxVersion: "u32",
  CheckGenesis: "H256",
  CheckMortality: "H256",
  CheckNonce: "()",
  CheckWeight: "()",
  ChargeTransactionPayment: "()",
  CheckMetadataHash: "Option<[u8; 32]>",
};

type Method = [inputs: Record<string, string>, output: string];

const FEE_QUERY = { uxt: "UncheckedExtrinsic", len: "u32" };

export const RUNTIME_APIS: Record<string, { version: number; methods: Record<string, Method> }> = {
  Core: { version: 5, methods: { version: [{}, "RuntimeVersion"] } },
  Metadata: {
    version: 2,
    methods: {
      metadata: [{}, "OpaqueMetadata"],
      metadata_at_version: [{ version: "u32" }, "Option<OpaqueMetadata>"],
      metadata_versions: [{}, "Vec<u32>"],
    },
  },
  BlockBuilder: {
    version: 6,
    methods: {
      apply_extrinsic: [{ extrinsic: "UncheckedExtrinsic" }, "Result<DispatchResult, TransactionValidityError>"],
    },
  },
  TaggedTransactionQueue: {
    version: 3,
    methods: {
      validate_transaction: [
        { source: "TransactionSource", tx: "UncheckedExtrinsic", block_hash: "H256" },
        "Result<ValidTransaction, TransactionValidityError>",
      ],
    },
  },
  AccountNonceApi: { version: 1, methods: { account_nonce: [{ account: "AccountId" }, "u32"] } },
  TransactionPaymentApi: {
    version: 4,
    methods: {
      query_info: [FEE_QUERY, "RuntimeDispatchInfo"],
      query_fee_details: [FEE_QUERY, "FeeDetails"],
      query_weight_to_fee: [{ weight: "Weight" }, "u128"],
      query_length_to_fee: [{ length: "u32" }, "u128"],
    },
  },
};
