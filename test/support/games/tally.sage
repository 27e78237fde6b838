asset_schema! {
    /// Counts how often each numbered move has run.
    pub struct Board {
        runs: [u8; 1024],
    }

    pub struct Chip {
        slot: u16,
    }
}

transition! { name: "open", inputs: [], outputs: [Board] }

transition! {
    name: "mark",
    params: { slot: u16, allowed: bool },
    inputs: [Board],
    outputs: [Board],
    pre_conditions: [caller_owns(Input0), allowed => "Forbidden"],
    post_logic: "Input0.runs[slot % 1024] += 1;"
}

transition! {
    name: "earn",
    params: { slot: u16 },
    inputs: [Board],
    outputs: [Board, Chip],
    pre_conditions: [caller_owns(Input0)],
    post_logic: "Input0.runs[slot % 1024] += 1; Output1.slot = slot;"
}

transition! {
    name: "spend",
    params: { slot: u16 },
    inputs: [Board, Chip],
    outputs: [Board],
    pre_conditions: [caller_owns(Input0), caller_owns(Input1)],
    post_logic: "Input0.runs[slot % 1024] += 1;"
}
