// About as many fields as an asset of a real SAGE game has.
asset_schema! {
    pub struct Hero {
        level: u8,
        experience: u32,
        health: u16,
        attack: u16,
        defence: u16,
        born: u32,
        role: Role,
        dna: [u8; 32],
    }

    pub enum Role { Knight, Archer, Mage }
}

transition! {
    name: "train",
    inputs: [Hero],
    outputs: [Hero],
    post_logic: "Input0.experience += 1;"
}
