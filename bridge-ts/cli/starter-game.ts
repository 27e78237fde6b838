/** What `sage new` writes. The tutorial starts from it. */
export const STARTER_GAME = `const MAX_LEVEL: u8 = 3;

errors! { HasHero = 1, FullyTrained = 2 }

asset_schema! {
    /// A player's champion.
    pub struct Hero {
        level: u8,
    }
}

/// Gives a new player a hero.
transition! {
    name: "recruit",
    pre_conditions: [count_owned::<Hero>() == 0 => "HasHero"],
    post_logic: {
        mint(Hero { level: 1 });
    }
}

/// Raises a hero's level by one.
transition! {
    name: "train",
    inputs: [hero: Hero],
    pre_conditions: [caller_owns(hero), hero.level < MAX_LEVEL => "FullyTrained"],
    post_logic: {
        hero.level += 1;
    }
}

test! {
    name: "a hero trains up to the last level",
    steps: {
        let hero = alice.recruit().minted::<Hero>();
        assert_fails!(alice.recruit(), "HasHero");
        alice.train(hero);
        alice.train(hero);
        assert_eq!(hero.level, MAX_LEVEL);
        assert_fails!(alice.train(hero), "FullyTrained");
    }
}
`;
