// CasinoJam: humans reserve seats at one-armed bandits. It differs from the original where that has plain faults:
// the stake goes to the machine, a gambler must hold the seat, and only a lapsed reservation can be kicked.

const BLOCKS_PER_UNIT: BlockNumber = 50;
const DURATION_UNITS: [u8; 13] = [0, 1, 2, 3, 6, 9, 12, 24, 36, 48, 72, 96, 144];
const MAX_SPINS: usize = 4;
/// The least byte that shows each of the symbols 1 to 9.
const SYMBOL_STARTS: [u8; 9] = [52, 95, 133, 167, 195, 218, 235, 247, 253];
const TRIPLE_PAYS: [u32; 10] = [0, 5, 10, 25, 50, 100, 200, 500, 750, 1500];
const BONUS_PAYS: [u32; 10] = [0, 1, 2, 2, 2, 2, 4, 4, 4, 8];

errors! {
    AlreadyHasOne = 102,
    TooFewFunds = 150,
    PlayerCannotPay = 152,
    MachineCannotCover = 154,
    MachineCannotPay = 156,
    NoSpins = 160,
    NoFreeSeat = 170,
    Taken = 171,
    OutlastsRent = 172,
    NotLinked = 173,
    SeatIsEmpty = 174,
    StillReserved = 175,
    WrongMachine = 176,
    SeatCount = 177,
    Occupied = 178,
}

asset_schema! {
    pub struct Human { seat: Option<AssetId> }

    pub struct Tracker { spins: BoundedVec<Spin, MAX_SPINS>, last_reward: Balance }

    pub struct Machine { seats: u8, seat_limit: u8, base_reward: u32, max_spins: u8 }

    pub struct Seat {
        machine: AssetId,
        fee: u16,
        grace: u8,
        rent_ends: BlockNumber,
        reservation: Option<Reservation>,
    }

    #[derive(SageField)]
    pub struct Reservation { human: AssetId, ends: BlockNumber, last_action: BlockNumber, actions: u16 }

    #[derive(SageField)]
    pub struct Spin { reels: [u8; 3], bonus: [u8; 2] }

    pub enum Duration { None, Mins5, Mins10, Mins15, Mins30, Mins45, Hour1, Hours2, Hours3, Hours4, Hours6, Hours8, Hours12 }

    pub enum Token { T1, T10, T100, T1000, T10000, T100000, T1000000 }

    pub enum Multiplier { V0, V1, V2, V3, V4, V5, V6, V7, V8, V9 }
}

impl Duration {
    fn blocks(self) -> BlockNumber {
        DURATION_UNITS[self as usize] * BLOCKS_PER_UNIT
    }
}

impl Token {
    fn amount(self) -> Balance {
        10.pow(self as u32)
    }
}

fn symbol(byte: u8) -> u8 {
    SYMBOL_STARTS.iter().filter(|&&start| byte >= start).count() as u8
}

/// In base rewards.
fn reward(spin: &Spin) -> u32 {
    let Spin { reels: [a, b, c], bonus: [x, y] } = *spin;
    let triple = if a == b && b == c { TRIPLE_PAYS[a] } else { 0 };
    let bonus = if x == y { BONUS_PAYS[x] } else { 0 };
    match (triple, bonus) {
        (0, _) | (_, 0) => triple + bonus,
        _ if a == x => triple * (128 / bonus),
        _ => triple + 32 * bonus,
    }
}

fn holds(human: &Human, human_id: AssetId, seat: &Seat, seat_id: AssetId) -> bool {
    human.seat == Some(seat_id) && matches!(seat.reservation, Some(Reservation { human, .. }) if human == human_id)
}

transition! {
    name: "create_player",
    pre_conditions: [count_owned::<Human>() == 0 => "AlreadyHasOne"],
    post_logic: {
        mint(Human { seat: None });
        mint(Tracker::default());
    }
}

transition! {
    name: "create_machine",
    pre_conditions: [count_owned::<Machine>() == 0 => "AlreadyHasOne"],
    post_logic: {
        mint(Machine { seats: 0, seat_limit: 1, base_reward: 1, max_spins: MAX_SPINS });
    }
}

transition! {
    name: "deposit_to_human",
    inputs: [human: Human],
    params: { token: Token },
    pre_conditions: [caller_owns(human)],
    post_logic: { deposit(human, token.amount()); }
}

transition! {
    name: "deposit_to_machine",
    inputs: [machine: Machine],
    params: { token: Token },
    pre_conditions: [caller_owns(machine)],
    post_logic: { deposit(machine, token.amount()); }
}

transition! {
    name: "withdraw_from_human",
    inputs: [human: Human],
    params: { token: Token },
    pre_conditions: [caller_owns(human), funds(human) >= token.amount() => "TooFewFunds"],
    post_logic: { pay(human, caller(), token.amount()); }
}

transition! {
    name: "withdraw_from_machine",
    inputs: [machine: Machine],
    params: { token: Token },
    pre_conditions: [
        caller_owns(machine),
        machine.seats == 0 => "SeatCount",
        funds(machine) >= token.amount() => "TooFewFunds",
    ],
    post_logic: { pay(machine, caller(), token.amount()); }
}

transition! {
    name: "rent",
    inputs: [machine: Machine],
    params: { duration: Duration },
    pre_conditions: [caller_owns(machine), machine.seats < machine.seat_limit => "NoFreeSeat"],
    post_logic: {
        machine.seats += 1;
        let rent_ends = block_number() + duration.blocks();
        mint(Seat { machine: machine.id, fee: 1, grace: 30, rent_ends, reservation: None });
    }
}

transition! {
    name: "reserve",
    inputs: [human: Human, seat: Seat],
    params: { duration: Duration },
    pre_conditions: [caller_owns(human), human.seat.is_none() && seat.reservation.is_none() => "Taken"],
    post_logic: {
        let ends = block_number() + duration.blocks();
        ensure!(ends <= seat.rent_ends, "OutlastsRent");
        let fee = seat.fee * duration as u16;
        ensure!(funds(human) >= fee, "PlayerCannotPay");
        move_funds(human, seat, fee);
        human.seat = Some(seat.id);
        seat.reservation = Some(Reservation { human: human.id, ends, last_action: block_number(), actions: 0 });
    }
}

transition! {
    name: "gamble",
    inputs: [human: Human, tracker: Tracker, seat: Seat, machine: Machine],
    params: { multiplier: Multiplier },
    pre_conditions: [
        caller_owns(human),
        caller_owns(tracker),
        holds(&human, human.id, &seat, seat.id) => "NotLinked",
        seat.machine == machine.id => "WrongMachine",
        funds(human) >= multiplier as u8 => "PlayerCannotPay",
        funds(machine) >= 8192 * machine.base_reward * machine.max_spins => "MachineCannotCover",
        multiplier != Multiplier::V0 => "NoSpins",
    ],
    post_logic: {
        move_funds(human, machine, multiplier as u8);
        tracker.spins.clear();
        for _ in 0..min(multiplier as u8, MAX_SPINS) {
            let mut spin = Spin::default();
            for reel in spin.reels.iter_mut() { *reel = symbol(random(256)); }
            for reel in &mut spin.bonus { *reel = symbol(random(256)); }
            tracker.spins.push(spin);
        }
        tracker.last_reward = tracker.spins.iter().map(reward).sum::<u32>() * machine.base_reward;
        ensure!(funds(machine) >= tracker.last_reward, "MachineCannotPay");
        move_funds(machine, human, tracker.last_reward);
        if let Some(reservation) = &mut seat.reservation {
            reservation.actions = reservation.actions.saturating_add(1);
            reservation.last_action = block_number();
        }
    }
}

transition! {
    name: "release",
    inputs: [human: Human, seat: Seat],
    pre_conditions: [
        caller_owns(human),
        holds(&human, human.id, &seat, seat.id) => "NotLinked",
        funds(seat) > 0 => "SeatIsEmpty",
    ],
    post_logic: {
        move_funds(seat, human, funds(seat) - funds(seat) / 100);
        human.seat = None;
        seat.reservation = None;
    }
}

transition! {
    name: "kick",
    inputs: [kicker: Human, victim: Human, seat: Seat],
    pre_conditions: [caller_owns(kicker), holds(&victim, victim.id, &seat, seat.id) => "NotLinked"],
    post_logic: {
        let Reservation { ends, last_action, .. } = seat.reservation.take().unwrap();
        ensure!(block_number() > min(ends, last_action + seat.grace), "StillReserved");
        ensure!(funds(seat) > 0, "SeatIsEmpty");
        move_funds(seat, kicker, funds(seat));
        victim.seat = None;
    }
}

transition! {
    name: "return",
    inputs: [machine: Machine, seat: Seat],
    pre_conditions: [
        caller_owns(machine),
        caller_owns(seat),
        seat.machine == machine.id => "WrongMachine",
        machine.seats > 0 => "SeatCount",
        seat.reservation.is_none() => "Occupied",
    ],
    post_logic: {
        move_funds(seat, machine, funds(seat));
        machine.seats -= 1;
        consume(seat);
    }
}

test! {
    name: "the pay table",
    steps: {
        assert_eq!([symbol(51), symbol(52), symbol(252), symbol(253)], [0, 1, 8, 9]);
        assert_eq!(reward(&Spin { reels: [3, 3, 3], bonus: [1, 2] }), 25);
        assert_eq!(reward(&Spin { reels: [3, 3, 4], bonus: [6, 6] }), 4);
        assert_eq!(reward(&Spin { reels: [3, 3, 3], bonus: [6, 6] }), 25 + 32 * 4);
        assert_eq!(reward(&Spin { reels: [9, 9, 9], bonus: [9, 9] }), 1500 * 16);
        assert_eq!(reward(&Spin { reels: [0, 0, 0], bonus: [0, 0] }), 0);
    }
}

test! {
    name: "money goes into a human or a machine, and out again",
    steps: {
        let before = balance(alice);
        let human = alice.create_player().minted::<Human>();
        let machine = alice.create_machine().minted::<Machine>();
        assert_fails!(alice.create_player(), "AlreadyHasOne");
        assert_fails!(alice.create_machine(), "AlreadyHasOne");
        alice.deposit_to_human(human, Token::T1000);
        alice.deposit_to_machine(machine, Token::T100);
        assert_fails!(bob.withdraw_from_human(human, Token::T1), "AssetOwnership");
        assert_fails!(alice.withdraw_from_human(human, Token::T10000), "TooFewFunds");
        alice.withdraw_from_human(human, Token::T100);
        alice.withdraw_from_machine(machine, Token::T10);
        assert_eq!((funds(human), funds(machine), balance(alice)), (900, 90, before - 990));
    }
}

test! {
    name: "a seat is rented, reserved, gambled at, released and returned",
    steps: {
        let machine = alice.create_machine().minted::<Machine>();
        let seat = alice.rent(machine, Duration::Hour1).minted::<Seat>();
        assert_fails!(alice.rent(machine, Duration::Hour1), "NoFreeSeat");
        assert_fails!(alice.withdraw_from_machine(machine, Token::T1), "SeatCount");
        let player = bob.create_player();
        let (human, tracker) = (player.minted::<Human>(), player.minted::<Tracker>());
        assert_fails!(bob.reserve(human, seat, Duration::Mins15), "PlayerCannotPay");
        bob.deposit_to_human(human, Token::T1000);
        assert_fails!(bob.reserve(human, seat, Duration::Hours2), "OutlastsRent");
        bob.reserve(human, seat, Duration::Mins15);
        assert_eq!((funds(human), funds(seat)), (997, 3));
        assert_fails!(bob.gamble(human, tracker, seat, machine, Multiplier::V1), "MachineCannotCover");
        alice.deposit_to_machine(machine, Token::T1000000);
        assert_fails!(bob.gamble(human, tracker, seat, machine, Multiplier::V0), "NoSpins");
        let mut won = 0;
        for _ in 0..10 {
            bob.gamble(human, tracker, seat, machine, Multiplier::V9);
            assert_eq!(tracker.spins.len(), MAX_SPINS);
            won += tracker.last_reward;
        }
        assert!(won > 0);
        assert_eq!((funds(human), funds(machine)), (997 - 90 + won, 1_000_000 + 90 - won));
        assert_eq!(seat.reservation.unwrap().actions, 10);
        assert_fails!(alice.r#return(machine, seat), "Occupied");
        bob.release(human, seat);
        assert_eq!((human.seat, funds(seat)), (None, 0));
        alice.r#return(machine, seat);
        assert!(!exists(seat) && machine.seats == 0);
    }
}

test! {
    name: "an idle player is kicked, and loses the seat's fee",
    steps: {
        let machine = alice.create_machine().minted::<Machine>();
        let seat = alice.rent(machine, Duration::Hours12).minted::<Seat>();
        let idler = bob.create_player().minted::<Human>();
        let kicker = charlie.create_player().minted::<Human>();
        assert_fails!(charlie.kick(kicker, idler, seat), "NotLinked");
        bob.deposit_to_human(idler, Token::T10);
        bob.reserve(idler, seat, Duration::Hour1);
        assert_fails!(charlie.reserve(kicker, seat, Duration::None), "Taken");
        assert_fails!(charlie.kick(kicker, idler, seat), "StillReserved");
        advance(30);
        charlie.kick(kicker, idler, seat);
        assert_eq!((funds(kicker), idler.seat, seat.reservation), (6, None, None));
    }
}
