// Its numbers have the type of an asset's id.
asset_schema! {
    pub struct Archer {
        skill: u8,
    }
}

transition! { name: "enlist", outputs: [Archer] }

transition! { name: "retire", inputs: [Archer], outputs: [], pre_conditions: [caller_owns(Input0)] }

transition! { name: "bet", params: { amount: u32 }, outputs: [] }

transition! { name: "fletch", params: { count: u32 }, outputs: [] }
