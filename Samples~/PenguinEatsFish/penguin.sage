asset_schema! {
    /// A penguin, always a little hungry.
    pub struct Player {
        /// Health points (0..=100)
        health: u8,
        /// Fish eaten so far
        meals: u32,
    }

    /// Dinner.
    pub struct Fish {
        /// Health that it restores (0..=50)
        nutrition: u8,
    }
}

/// Hatches a penguin.
transition! {
    name: "spawn",
    inputs: [],
    outputs: [Player],
    post_logic: "Output0.health = 90;"
}

/// Dives for a fish, which is tiring.
transition! {
    name: "catch",
    inputs: [Player],
    outputs: [Player, Fish],
    pre_conditions: [caller_owns(Input0), Input0.health > 10 => "TooTired"],
    post_logic: "Input0.health -= 10; Output1.nutrition = 25 + random(26);"
}

/// Eats a fish. Health stops at 100.
transition! {
    name: "eat",
    inputs: [Player, Fish],
    outputs: [Player],
    pre_conditions: [caller_owns(Input0), caller_owns(Input1)],
    post_logic: "Input0.health = min(Input0.health + Input1.nutrition, 100); Input0.meals += 1;"
}
