// Every error code, with its cause and then its cure. Numbers are part of the API: add, never change.
import { choice, type Infer } from "./wire.ts";

export const errorCode = choice(
  "SageErrorCode",
  {
    InvalidArgument: [100, "An argument does not fit. | Correct the value that the message names."],
    Cancelled: [101, "The game cancelled the operation before anything was sent. | None is needed."],
    TimedOut: [102, "A deadline passed, and nothing was changed. | Try again, or raise the timeout in SageOptions."],
    NotSupported: [103, "The chain or the wallet lacks this feature. | Ask first, or use one that has it."],
    Closed: [104, "The client was disposed, or the game quit. | Make a new client."],
    PlatformNotSupported: [105, "This is neither a WebGL build nor Play mode. | Build for WebGL."],
    BridgeUnavailable: [106, "The bridge did not load, or it stopped. | Follow the message, then connect again."],
    BridgeBlocked: [
      107,
      "The page's Content Security Policy blocks the bridge or the node. | Allow the source that the message names.",
    ],
    ProtocolError: [
      108,
      "C# and the bridge do not understand each other. | Host the bridge files of this package version.",
    ],
    Internal: [109, "A fault in the SDK. | Report it with the message."],
    InvalidAddress: [110, "The text is not an address, or fails its checksum. | Have the player copy it again."],

    NotConnected: [200, "There is no connection to a chain. | Call Sage.Connect first."],
    ConnectionFailed: [201, "No endpoint could be reached. | Check the address and the node, then connect again."],
    InsecureEndpoint: [202, "An https page may not open a ws:// address. | Use wss://."],
    WrongChain: [
      203,
      "An endpoint serves another chain than expected. | Correct the endpoints or SageOptions.GenesisHash.",
    ],
    NodeError: [
      204,
      "The node refused a request, as when it has pruned the block. | See the message; old blocks need an archive node.",
    ],
    BadAnswer: [205, "The node's answer was malformed or too large. | Try another node."],
    RuntimeChanged: [206, "A type on chain differs from the generated code. | Generate again from this chain."],
    UnknownExtension: [
      207,
      "The chain's transactions need data that the SDK cannot supply. | Use a chain without that extension.",
    ],
    UnknownName: [
      208,
      "The chain has no pallet, call, storage item or constant of that name. | Use a name that the message lists.",
    ],

    WalletNotFound: [300, "The wallet is not installed. | Offer a guest account, or a link to a wallet."],
    WalletRefused: [
      301,
      "The player refused the game access to the wallet. | Ask again; the wallet may need the site unblocked.",
    ],
    WalletHasNoAccounts: [
      302,
      "The wallet shares no account that this chain can use. | Have the player create or share one.",
    ],
    WalletNotConnected: [303, "No account is selected. | Call Sage.Wallet.Connect or ConnectGuest first."],
    SignatureRefused: [304, "The player refused to sign. Nothing was sent. | Let them try again."],
    WalletBusy: [305, "The wallet still shows an earlier prompt. | Have the player answer it."],
    WalletFailed: [306, "The wallet failed, or its answer was malformed. Nothing was sent. | See the message."],
    AccountUnavailable: [
      307,
      "The account has left the wallet, or does not suit this chain. | Select another account.",
    ],

    UnknownTransition: [400, "The game has no transition of that name. | Use a name that the message lists."],
    RuleFailed: [401, "The game's rules refused the move. | Read ErrorName, GameCode and GameErrorName."],
    CallFailed: [402, "The chain refused the call. | Read Pallet and ErrorName."],
    CannotPayFee: [403, "The account cannot pay the transaction fee. Nothing was paid. | Fund the account."],
    TransactionRejected: [
      404,
      "The node refused the transaction, so it did not happen. | See the message; it is safe to try again.",
    ],
    TransactionExpired: [405, "The transaction's lifetime passed, so it did not happen. | It is safe to try again."],
    TransactionReplaced: [406, "Another transaction took its nonce, so it did not happen. | It is safe to try again."],
    OutcomeUnknown: [
      407,
      "The transaction was sent, and its fate is not yet known. | Do not repeat it: ask Sage.Chain.Track or Sage.Chain.Recover.",
    ],
    AssetNotFound: [408, "There is no such asset, or none of that type. | Check the id and the type."],
    PriceRaised: [420, "The price is above the one that the player saw. Nothing was sent. | Show the new price."],
    NotForSale: [421, "The asset has been sold, unlisted or consumed. Nothing was sent. | Browse the market again."],
    DependencyFailed: [
      430,
      "An input was only predicted, and did not come to be. Nothing was sent. | Make the move again with an asset of the inventory.",
    ],
    NoNarrowProxy: [
      431,
      "The chain has no proxy type that is limited to the game. | Use a funded guest account, or name a type in SessionOptions.ProxyType.",
    ],
    SessionNotActive: [432, "No play session is active. | Call Sage.Session.Start first."],

    WrongLength: [500, "A key, a hash or entropy has the wrong number of bytes. | Give as many as the message says."],
    InvalidPrivateKey: [501, "The private key is zero, or out of its curve's range. | Check where it came from."],
    InvalidPublicKey: [502, "The public key is not a point on its curve. | Check the bytes and the scheme."],
    MalformedSignature: [503, "The bytes cannot be a signature of this scheme. | Check the bytes and the scheme."],
    InvalidPhrase: [504, "A word is unknown, or the count or the checksum is wrong. | Have the player correct it."],
    InvalidDerivation: [505, "The secret URI or the derivation path cannot be followed. | See the message."],
    InvalidKeyFile: [506, "The PEM, DER or JSON does not hold a key that can be read. | See the message."],
    UnsupportedCurve: [507, "The key is on a weak or unknown curve. | Use a curve that KeyScheme lists."],
    WrongPassword: [508, "The password does not open the key. | Ask for it again."],
    PasswordRequired: [509, "The stored key is under a password. | Ask the player for it, and pass it."],
    KeyDisposed: [510, "The key was disposed, or belongs to another client. | Load it again."],
    StoredKeyUnreadable: [
      511,
      "The stored key is damaged, out of reach or from a newer release. It is untouched. | Try again, or restore a backup.",
    ],
    GuestNotFound: [512, "This browser has no guest account. | Call Sage.Wallet.ConnectGuest first."],
    GuestExists: [513, "This browser holds another guest account. | Back that one up, then pass replace: true."],
  },
  "Why an operation failed. Names and numbers never change.",
);

export type ErrorCode = Infer<typeof errorCode>;
