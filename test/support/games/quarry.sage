asset_schema! {
    pub struct Miner {
        /// (0..=100)
        stamina: u8,
        gold: u128,
        name: String,
        trips: Vec<u32>,
    }

    pub struct Gem {
        carats: u16,
    }
}

transition! {
    name: "hire",
    params: { stamina: u8, name: String },
    inputs: [],
    outputs: [Miner],
    post_logic: "Output0.stamina = stamina; Output0.name = name;"
}

transition! {
    name: "dig",
    params: { depth: u16 },
    inputs: [Miner],
    outputs: [Miner, Gem, Gem],
    pre_conditions: [caller_owns(Input0), Input0.stamina > 0 => "Exhausted"],
    post_logic: "Input0.stamina -= 1; Output1.carats = depth; Output2.carats = 1;"
}

/// Pays any miner, whoever owns them.
transition! {
    name: "pay",
    params: { amount: u128 },
    inputs: [Miner],
    outputs: [Miner],
    post_logic: "Input0.gold += amount;"
}
