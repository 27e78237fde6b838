asset_schema! {
    pub struct Archer {
        skill: u8,
    }

    pub struct Arrow {
        length: u8,
    }
}

transition! {
    name: "enlist",
    params: { skill: u8 },
    outputs: [Archer],
    post_logic: "Output0.skill = skill;"
}

transition! {
    name: "fletch",
    outputs: [Arrow],
    post_logic: "Output0.length = 1 + random(200);"
}

/// Anyone may coach any archer.
transition! {
    name: "coach",
    inputs: [Archer],
    outputs: [Archer],
    post_logic: "Input0.skill = min(Input0.skill + 1, 255);"
}

transition! {
    name: "shoot",
    inputs: [Archer, Arrow],
    outputs: [Archer],
    pre_conditions: [caller_owns(Input0), caller_owns(Input1)],
    post_logic: "Input0.skill = min(Input0.skill + 2, 255);"
}

filter! { name: "veterans", asset: Archer, condition: Asset.skill >= 50 }

ranker! { name: "by_skill", asset: Archer, score: Asset.skill }

season! {
    fees: {
        transfer_asset: 2000000,
        buy_asset_min: 3000000,
        buy_percent: 10,
        upgrade_asset_inventory: 4000000,
        unlock_trade_asset: 5000000,
        unlock_transfer_asset: 6000000,
        state_transition_base_fee: 10000000,
    }
}
