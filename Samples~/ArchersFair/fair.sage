asset_schema! {
    /// Competes at the fair, and can be sold or given away.
    pub struct Archer {
        /// How well they shoot (0..=100)
        skill: u8,
    }
}

/// Signs up an archer of modest skill.
transition! {
    name: "recruit",
    inputs: [],
    outputs: [Archer],
    post_logic: "Output0.skill = 20 + random(30);"
}

/// Raises an archer's skill, which enters them in a running tournament.
transition! {
    name: "train",
    inputs: [Archer],
    outputs: [Archer],
    pre_conditions: [caller_owns(Input0), Input0.skill < 100 => "AlreadyMaster"],
    post_logic: "Input0.skill = min(Input0.skill + 5 + random(11), 100);"
}

ranker! { name: "by_skill", asset: Archer, score: Asset.skill }

// In the smallest unit. One token is 1000000000000.
season! {
    fees: {
        state_transition_base_fee: 1000000000000,
        transfer_asset: 1000000000000,
        buy_asset_min: 1000000000000,
        buy_percent: 10,
        upgrade_asset_inventory: 5000000000000,
        unlock_trade_asset: 2000000000000,
        unlock_transfer_asset: 2000000000000,
    }
}
