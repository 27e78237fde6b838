asset_schema! {
    /// Looks after the animals.
    /// Works days.
    pub struct Keeper {
        /// Energy left (0..=100)
        energy: u8,
        /// Pay in cents (5..=18000000000000000000)
        wage: u64,
        savings: u128,
        /// Standing with the director (-50..50)
        favour: i16,
        debt: i128,
        /// Shifts worked (0..=200)
        shifts: u32,
        on_duty: bool,
        #[validate(func = "is_polite")]
        name: String,
        /// Shown on the website.
        #[metadata]
        biography: String,
        mood: Mood,
        /// What is in hand.
        tool: Option<Tool>,
        badge: [u8; 4],
        /// The last two reviews (-5..=5)
        scores: [i32; 2],
        sponsor: Option<AccountId>,
    }

    pub struct Pen {
        #[index(by = "geohash")]
        location_hash: u64,
        outline: Vec<u8>,
        stock: BTreeMap<String, u64>,
        visits: BTreeMap<u16, Vec<Mood>>,
        moods: BTreeMap<Mood, bool>,
        marks: BTreeMap<Spot, i8>,
        gate: (u8, Spot),
        lock: Option<Option<u32>>,
        price: Coins,
        tint: Colour,
        plan: Layout,
        nothing: (),
    }

    pub struct Ticket;

    /// How a day is going.
    pub enum Mood {
        Calm = 1,
        /// Give them room.
        Cross = 6,
        Asleep = 200,
    }

    enum Tool {
        Hands,
        /// With its length.
        Broom(
            /// In hands (1..=9)
            u8,
        ),
        Net(u16, Spot),
        #[codec(index = 9)]
        Bucket { litres: u8, lid: Option<bool> },
    }

    #[derive(Clone, SageField)]
    pub struct Spot { x: i32, y: i32 }

    /// Money.
    #[derive(SageField)]
    pub struct Coins(u64);

    #[derive(SageField)]
    pub struct Colour(u8, u8, u8);

    enum Layout { Open, Split(Vec<Layout>) }
}

/// Takes on a keeper.
transition! {
    name: "hire",
    params: {
        /// The first pay (5..=900)
        wage: u64,
        name: String,
    },
    outputs: [Keeper, Ticket],
    post_logic: "Output0.wage = wage; Output0.name = params.name; Output0.mood = Mood::Calm; Output0.energy = 100;"
}

transition! {
    name: "clean_pen",
    inputs: [Keeper, Pen, Ticket],
    outputs: [Pen, Keeper],
    pre_conditions: [
        caller_owns(Input0),
        caller_owns(Input1) => "NotYourPen",
        caller_owns(Input2),
        type_is(Input0, "Keeper"),
        /// The keeper needs a rest.
        Input0.energy >= 10 && !(Input0.mood == Mood::Asleep) => "TooTired",
        None != Input0.tool || Input1.outline.len() < 3,
    ],
    post_logic: r#"
        let effort = clamp(random(20) - (Input0.favour - 1), 1, 10);
        let effort = effort * (2 + block_number() % 2) >> 1;
        if Input0.on_duty {
            Output1.energy -= min(effort, Input0.energy);
        } else if Input0.scores[1] < -3 {
            Input0.tool = Some(Tool::Broom(3));
            Input0.name = "the \"night\" shift\n";
        } else {
            Input0.shifts += if effort > 5 { 2 } else if effort > 2 { 1 } else { 0 };
        }
        Output0.stock["hay"] = Input1.id;
    "#,
}

/// Only rested keepers change hands.
filter! { name: "rested", asset: Keeper, condition: Asset.energy > 50 }

ranker! { name: "veterans", asset: Keeper, score: Asset.shifts * 10 + Asset.favour }

season! { fees: { transfer_asset: 1_000, buy_percent: 5 } }
