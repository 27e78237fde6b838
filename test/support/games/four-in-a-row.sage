// Four in a row, for a stake. The board names its players, so owning it gives no hold over the money. No move that
// pays also mints, and a player who stops moving forfeits.

const COLUMNS: u8 = 7;
const ROWS: u8 = 6;
const DIRECTIONS: [(i8, i8); 4] = [(1, 0), (0, 1), (1, 1), (1, -1)];

config! {
    /// How many blocks a player has for a move.
    patience: u32 = 100,
}

errors! {
    NotOpen = 1,
    OwnBoard = 2,
    NotYourTurn = 3,
    ColumnFull = 4,
    NotTheHost = 5,
    NotWaiting = 6,
    TooSoon = 7,
    NotPlaying = 8,
}

event! {
    Opened { board: AssetId, host: AccountId, stake: Balance },
    Joined { board: AssetId, guest: AccountId },
    Won { board: AssetId, who: AccountId, pot: Balance },
    Drawn { board: AssetId },
    Cancelled { board: AssetId },
}

asset_schema! {
    #[shared]
    pub struct Board {
        /// Row by row from the bottom: 0 is empty, 1 the host's and 2 the guest's (0..=2)
        cells: [u8; COLUMNS * ROWS],
        /// Whether it waits for a guest.
        #[index(by = "open")]
        open: bool,
        host: AccountId,
        guest: Option<AccountId>,
        stake: Balance,
        moves: u8,
        /// The last block in which the player on turn is safe from a timeout.
        deadline: u64,
    }
}

impl Board {
    /// The player on turn and the one who waits, once there are two.
    fn players(&self) -> Option<(AccountId, AccountId)> {
        let guest = self.guest?;
        Some(if self.moves % 2 == 0 { (self.host, guest) } else { (guest, self.host) })
    }

    fn mark_at(&self, column: i8, row: i8) -> u8 {
        let is_on_board = (0..COLUMNS).contains(&column) && (0..ROWS).contains(&row);
        if is_on_board { self.cells[row * COLUMNS + column] } else { 0 }
    }

    /// Whether the disc in this cell is one of four in a row.
    fn wins_at(&self, column: i8, row: i8) -> bool {
        let mark = self.mark_at(column, row);
        for (across, up) in DIRECTIONS {
            let mut run = 1;
            for sign in [1, -1] {
                for step in 1..4 {
                    if self.mark_at(column + sign * step * across, row + sign * step * up) != mark {
                        break;
                    }
                    run += 1;
                }
            }
            if run >= 4 {
                return true;
            }
        }
        false
    }
}

/// Opens a board, and stakes on it.
transition! {
    name: "host",
    params: { stake: Balance },
    post_logic: {
        let board = mint(Board { open: true, host: caller(), stake, ..Default::default() });
        deposit(board, stake);
        emit(Opened { board: board.id, host: caller(), stake });
    }
}

/// Takes back a stake that nobody has matched.
transition! {
    name: "cancel",
    inputs: [board: Board],
    pre_conditions: [board.open => "NotOpen", caller() == board.host => "NotTheHost"],
    post_logic: {
        pay(board, board.host, funds(board));
        emit(Cancelled { board: board.id });
        consume(board);
    }
}

/// Matches the host's stake. The host moves first.
transition! {
    name: "join",
    inputs: [board: Board],
    pre_conditions: [board.open => "NotOpen", caller() != board.host => "OwnBoard"],
    post_logic: {
        deposit(board, board.stake);
        board.open = false;
        board.guest = Some(caller());
        board.deadline = block_number() + config.patience;
        emit(Joined { board: board.id, guest: caller() });
    }
}

/// Drops a disc. Four in a row takes the pot, and a full board gives each player their stake back.
transition! {
    name: "play",
    inputs: [board: Board],
    params: {
        /// From the left (0..COLUMNS)
        column: u8,
    },
    post_logic: {
        let Some((mover, other)) = board.players() else { fail!("NotPlaying") };
        ensure!(caller() == mover, "NotYourTurn");
        let Some(row) = (0..ROWS).find(|&row| board.mark_at(column, row) == 0) else { fail!("ColumnFull") };
        board.cells[row * COLUMNS + column] = board.moves % 2 + 1;
        board.moves += 1;
        board.deadline = block_number() + config.patience;
        if board.wins_at(column, row) {
            emit(Won { board: board.id, who: mover, pot: funds(board) });
            pay(board, mover, funds(board));
            consume(board);
        } else if board.moves == COLUMNS * ROWS {
            emit(Drawn { board: board.id });
            pay(board, other, board.stake);
            pay(board, mover, funds(board));
            consume(board);
        }
    }
}

/// Takes the pot from a player who has not moved in time.
transition! {
    name: "timeout",
    inputs: [board: Board],
    post_logic: {
        let Some((_, waiting)) = board.players() else { fail!("NotPlaying") };
        ensure!(caller() == waiting, "NotWaiting");
        ensure!(block_number() > board.deadline, "TooSoon");
        emit(Won { board: board.id, who: waiting, pot: funds(board) });
        pay(board, waiting, funds(board));
        consume(board);
    }
}

test! {
    name: "four in a column, a row or either diagonal take the pot",
    steps: {
        let games: [BoundedVec<u8, 11>; 4] = [
            vec![0, 1, 0, 1, 0, 1, 0],
            vec![0, 0, 1, 1, 3, 3, 2],
            vec![0, 1, 1, 2, 2, 3, 2, 3, 3, 6, 3],
            vec![6, 5, 5, 4, 4, 3, 4, 3, 3, 0, 3],
        ];
        for columns in games {
            let (hosts, guests) = (balance(alice), balance(bob));
            let board = alice.host(500).minted::<Board>();
            bob.join(board);
            for (turn, column) in columns.iter().enumerate() {
                assert!(exists(board));
                let player = if turn % 2 == 0 { alice } else { bob };
                player.play(board, column);
            }
            assert!(!exists(board));
            assert_eq!((balance(alice), balance(bob)), (hosts + 500, guests - 500));
        }
    }
}

test! {
    name: "only the player on turn moves, and only into a column with room",
    steps: {
        let board = alice.host(500).minted::<Board>();
        assert_fails!(alice.play(board, 0), "NotPlaying");
        assert_fails!(alice.join(board), "OwnBoard");
        bob.join(board);
        assert_fails!(charlie.join(board), "NotOpen");
        assert_fails!(bob.play(board, 0), "NotYourTurn");
        assert_fails!(alice.play(board, COLUMNS), "OutOfRange");
        for _ in 0..3 {
            alice.play(board, 0);
            bob.play(board, 0);
        }
        assert_fails!(alice.play(board, 0), "ColumnFull");
    }
}

test! {
    name: "a full board gives the stakes back",
    steps: {
        let before = (balance(alice), balance(bob));
        let board = alice.host(500).minted::<Board>();
        bob.join(board);
        for left in [0, 2, 4] {
            for round in 0..6 {
                alice.play(board, left + round / 3);
                bob.play(board, left + 1 - round / 3);
            }
        }
        for _ in 0..2 {
            alice.play(board, 6);
            bob.play(board, 6);
        }
        alice.play(board, 6);
        assert!(bob.play(board, 6).emitted(Drawn { board: board.id }));
        assert_eq!((balance(alice), balance(bob)), before);
    }
}

test! {
    name: "the host can cancel until a guest joins, whoever has the board",
    steps: {
        let before = balance(alice);
        let board = alice.host(500).minted::<Board>();
        alice.transfer_asset(board, eve);
        eve.lock_asset(board);
        assert_fails!(eve.cancel(board), "NotTheHost");
        alice.cancel(board);
        assert_eq!(balance(alice), before);

        let taken = alice.host(500).minted::<Board>();
        bob.join(taken);
        assert_fails!(alice.cancel(taken), "NotOpen");
    }
}

test! {
    name: "a host who locks the board and walks away forfeits",
    steps: {
        let before = balance(bob);
        let board = alice.host(500).minted::<Board>();
        bob.join(board);
        alice.play(board, 3);
        alice.lock_asset(board);
        bob.play(board, 3);
        advance(config.patience - 1);
        assert_fails!(bob.timeout(board), "TooSoon");
        assert_fails!(alice.timeout(board), "NotWaiting");
        bob.timeout(board);
        assert_eq!(balance(bob), before + 500);
    }
}

test! {
    name: "a winner whose inventory has been filled with gifts is still paid",
    steps: {
        let board = alice.host(500).minted::<Board>();
        bob.join(board);
        for _ in 0..25 {
            alice.transfer_asset(alice.host(0).minted::<Board>(), bob);
        }
        assert_fails!(bob.host(0), "MaxOwnershipReached");
        let before = balance(bob);
        for column in [0, 2, 4, 6] {
            alice.play(board, column);
            bob.play(board, 3);
        }
        assert_eq!(balance(bob), before + 1000);
    }
}
