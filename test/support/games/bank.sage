// Money, the caller, the config and counts, as a client predicts them.
config! { limit: Balance = 1_000 }

errors! { HasOne = 1, AboveLimit = 2, NotTheKeeper = 3 }

asset_schema! {
    pub struct Vault {
        keeper: AccountId,
        /// How often it was opened (0..=3)
        visits: u8,
    }

    pub struct Coin { year: u16 }
}

transition! {
    name: "open",
    pre_conditions: [count_owned::<Vault>() == 0 => "HasOne"],
    post_logic: { mint(Vault { keeper: caller(), visits: 0 }); }
}

transition! {
    name: "save",
    inputs: [vault: Vault],
    params: { amount: Balance },
    pre_conditions: [funds(vault) + amount <= config.limit => "AboveLimit"],
    post_logic: { deposit(vault, amount); }
}

transition! {
    name: "take",
    inputs: [vault: Vault],
    params: { amount: Balance },
    pre_conditions: [vault.keeper == caller() => "NotTheKeeper"],
    post_logic: { pay(vault, caller(), amount); }
}

transition! {
    name: "visit",
    inputs: [vault: Vault],
    params: { times: u8 },
    post_logic: {
        vault.visits += times;
        if random(2) == 0 { mint(Coin { year: 1900 }); }
    }
}

transition! {
    name: "gamble",
    inputs: [vault: Vault],
    post_logic: { if random(2) == 0 { consume(vault); } }
}
