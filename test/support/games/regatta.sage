// Everything that generated code carries from a game's rules.
/// Boats in a race.
const LANES: u8 = 3;
const PURSE: Balance = 100_000_000_000_000_000_000;
const BUOYS: [(i8, Option<u16>); 2] = [(-1, Some(7)), (2, None)];
const START: Wind = Wind::Gust { knots: 9, from: Side::Port };
const SPARE: Sail = Sail { area: 4 };
const MOTTO: &str = "Fair \"winds\"";
const MAYBE: Option<Option<u8>> = Some(None);

config! {
    /// Blocks before a race is void (1..=500)
    patience: u32 = 20 * 5,
    fee: Balance = PURSE,
    wind: Wind = START,
}

errors! { WrongSecret = 40 }

event! {
    /// A course was shown.
    Revealed { by: AccountId, heading: u16 }
}
event! { Rigged { area: u32 } }

asset_schema! {
    #[shared]
    pub struct Race {
        #[index(by = "open")]
        open: bool,
        sealed: H256,
        #[codec(compact)]
        laps: u32,
        /// The lane that leads (0..=LANES)
        lead: u8,
        log: BoundedVec<u8, ConstU32<2>>,
        crews: BoundedBTreeMap<u8, (bool, Option<BoundedVec<u16, 1>>), 1>,
        since: BlockNumber,
        side: Side,
    }
    pub struct Sail { area: u32 }
    pub struct Boat {
        #[index(by = "wind")]
        wind: Wind,
        area: u32,
    }
    pub enum Wind { Calm, Gust { knots: u8, from: Side } }
    pub enum Side { Port, #[default] Starboard }
}

fn seal(heading: u16, salt: H256, wind: Wind) -> H256 {
    blake2_256(heading, salt, wind, caller())
}

transition! {
    name: "open",
    params: { sealed: H256, #[codec(compact)] laps: u32 },
    post_logic: { mint(Race { open: true, sealed, laps, lead: LANES, ..Default::default() }); }
}

transition! {
    name: "reveal",
    inputs: [race: Race],
    params: { heading: u16, salt: H256 },
    post_logic: {
        ensure!(seal(heading, salt, config.wind) == race.sealed, "WrongSecret");
        race.open = false;
        emit(Rigged { area: config.patience });
        emit(Revealed { by: caller(), heading });
    }
}

transition! {
    name: "build",
    pre_conditions: [PURSE > 0 && MOTTO != "" && MAYBE.is_some() && BUOYS[0].0 < 0 => "Never"],
    post_logic: { mint(Boat { wind: START, area: 0 }); mint(SPARE); mint(SPARE); }
}

transition! {
    name: "rig",
    inputs: [race: Race, boat: Boat, sails: BoundedVec<Sail, 4>],
    params: { proof: H256 },
    pre_conditions: [caller_owns(boat), caller_owns(sails), blake2_256(boat) == proof => "WrongSecret"],
    post_logic: {
        for sail in sails { boat.area += sail.area; consume(sail); }
        race.laps += 1;
    }
}

transition! {
    name: "close",
    inputs: [boat: Boat, races: BoundedVec<Race, 2>],
    post_logic: { for race in races { race.open = false; } }
}
