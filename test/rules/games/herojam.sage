// HeroJam: a hero sleeps and works by the hour.

const BLOCKS_PER_HOUR: BlockNumber = 600;

config! { hunting_reward: u32 = 10 }

errors! { NotAHero = 100, StillBusy = 102, AlreadyHasHero = 104 }

asset_schema! {
    pub struct Hero {
        energy: u8,
        fatigue: u8,
        balance: u32,
        state: State,
        /// The block in which the present state ends.
        busy_until: BlockNumber,
    }

    pub enum State {
        Idle,
        Asleep { kind: SleepType, time: ActionTime },
        Working { kind: WorkType, time: ActionTime },
    }

    /// Its index is its hours.
    pub enum ActionTime { Short = 1, Medium = 6, Long = 12 }

    pub enum SleepType { Normal }

    pub enum WorkType { Hunt = 1, Gather = 2 }
}

impl Hero {
    fn start(&mut self, state: State, time: ActionTime) {
        ensure!(block_number() > self.busy_until, "StillBusy");
        self.state = state;
        self.busy_until = block_number() + time as u32 * BLOCKS_PER_HOUR;
    }

    /// Counts what the last state did to the hero.
    fn settle(&mut self) {
        let (energy, fatigue) = match self.state {
            State::Idle => (0, 0),
            State::Asleep { time, .. } => (-(time as i32), -11 * (time as i32).pow(2)),
            State::Working { kind: WorkType::Hunt, time } => (-6 * time as i32, 8 * time as i32),
            State::Working { time, .. } => (0, 8 * time as i32),
        };
        self.energy = clamp(self.energy + energy, 0, 255);
        self.fatigue = clamp(self.fatigue + fatigue, 0, 255);
    }
}

transition! {
    name: "create",
    pre_conditions: [count_owned::<Hero>() == 0 => "AlreadyHasHero"],
    post_logic: {
        mint(Hero { energy: 100, balance: 10, ..Default::default() });
    }
}

transition! {
    name: "sleep",
    inputs: [hero: Hero],
    params: { kind: SleepType, time: ActionTime },
    pre_conditions: [caller_owns(hero), type_is(hero, "Hero") => "NotAHero"],
    post_logic: {
        hero.start(State::Asleep { kind, time }, time);
    }
}

transition! {
    name: "work",
    inputs: [hero: Hero],
    params: { kind: WorkType, time: ActionTime },
    pre_conditions: [caller_owns(hero), type_is(hero, "Hero") => "NotAHero"],
    post_logic: {
        hero.settle();
        hero.start(State::Working { kind, time }, time);
        if kind == WorkType::Hunt {
            hero.balance = hero.balance.saturating_add(config.hunting_reward);
        }
    }
}

transition! { name: "travel" }

transition! { name: "claim" }

test! {
    name: "a player has one hero",
    steps: {
        let hero = alice.create().minted::<Hero>();
        assert_eq!((hero.energy, hero.fatigue, hero.balance), (100, 0, 10));
        assert_fails!(alice.create(), "AlreadyHasHero");
        assert_fails!(bob.sleep(hero, SleepType::Normal, ActionTime::Short), "AssetOwnership");
        alice.travel();
        alice.claim();
    }
}

test! {
    name: "a hero is busy until the block after its state ends",
    steps: {
        let hero = alice.create().minted::<Hero>();
        alice.sleep(hero, SleepType::Normal, ActionTime::Medium);
        assert_eq!(hero.busy_until, block_number() + 3600);
        advance(3599);
        assert_fails!(alice.work(hero, WorkType::Hunt, ActionTime::Short), "StillBusy");
        alice.work(hero, WorkType::Hunt, ActionTime::Short);
    }
}

test! {
    name: "work settles the state before it",
    steps: {
        let hero = alice.create().minted::<Hero>();
        alice.work(hero, WorkType::Hunt, ActionTime::Long);
        advance(7200);
        alice.work(hero, WorkType::Gather, ActionTime::Short);
        assert_eq!((hero.energy, hero.fatigue, hero.balance), (28, 96, 20));
        advance(600);
        alice.sleep(hero, SleepType::Normal, ActionTime::Medium);
        advance(3600);
        alice.work(hero, WorkType::Gather, ActionTime::Short);
        assert_eq!((hero.energy, hero.fatigue, hero.balance), (22, 0, 20));
    }
}
