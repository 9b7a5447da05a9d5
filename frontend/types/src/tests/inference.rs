//! Generalisation, defaulting, higher ranks, records and kinds.

use expect_test::expect;

use super::check;

#[test]
fn functions_get_their_most_general_type() {
    check(
        "
        compose f g x = f (g x)
        clamp low x = if x == low || x < low then low else x + 1
        pairs = let twice x = (x, x) in (twice 'a', twice True)",
        expect![[r#"
            compose :: forall t t1 t2. (t -> t1) -> (t2 -> t) -> t2 -> t1
            clamp :: forall t. (Ord t, Num t) => t -> t -> t
            pairs :: ((Char, Char), (Bool, Bool))
        "#]],
    );
}

#[test]
fn a_recursive_group_shares_its_context() {
    check(
        "
        isEven 0 = True
        isEven n = isOdd (n - 1)
        isOdd n = n /= 0 && isEven (n - 1)",
        expect![[r#"
            isEven :: forall t. (Num t, Eq t) => t -> Bool
            isOdd :: forall t. (Num t, Eq t) => t -> Bool
        "#]],
    );
}

#[test]
fn a_signature_breaks_a_recursive_group() {
    check(
        "
        known :: a -> Bool
        known _ = unknown 'x' && unknown ()
        unknown x = known x",
        expect![[r#"
            unknown :: forall t. t -> Bool
        "#]],
    );
}

#[test]
fn restricted_bindings_wait_for_their_uses() {
    check(
        "
        step = 1
        next xs = length xs + step
        whole = 2 ^ 3
        fraction = 1 / whole'
        whole' = 4
        empty = []
        (same, other) = (id, const)",
        expect![[r#"
            step :: Int
            next :: forall t a. Foldable t => t a -> Int
            whole :: Integer
            fraction :: Double
            whole' :: Double
            empty :: forall t. [t]
            same :: forall a. a -> a
            other :: forall a b. a -> b -> a
        "#]],
    );
}

#[test]
fn the_restriction_can_be_turned_off() {
    check(
        "
        {-# LANGUAGE NoMonomorphismRestriction #-}
        ones = 1 : ones",
        expect![[r#"
            ones :: forall a. Num a => [a]
        "#]],
    );
}

#[test]
fn a_default_declaration_is_obeyed() {
    check(
        "
        default (Int, Float)
        whole = 1
        fraction = 0.5",
        expect![[r#"
            whole :: Int
            fraction :: Float
        "#]],
    );
}

#[test]
fn only_patterns_that_can_fail_need_monad_fail() {
    check(
        "
        safe m = do { (x, ~(Just _)) <- m; pure x }
        partial m = do { Just x <- m; pure x }
        plain x = do { let { y = x }; y }",
        expect![[r#"
            safe :: forall m t t1. Monad m => m (t, Maybe t1) -> m t
            partial :: forall m t. MonadFail m => m (Maybe t) -> m t
            plain :: forall t. t -> t
            2: this pattern can fail
        "#]],
    );
}

#[test]
fn polymorphic_arguments_pass_through_dollar() {
    check(
        r#"
        both :: (forall a. [a] -> Int) -> Int
        both f = f "x" + f [True]
        total = both $ \xs -> length xs
        again = both
        annotated (f :: forall a. a -> a) = (f 'x', f ())"#,
        expect![[r#"
            total :: Int
            again :: (forall a. [a] -> Int) -> Int
            annotated :: (forall a. a -> a) -> (Char, ())
        "#]],
    );
}

#[test]
fn scoped_variables_and_type_applications() {
    check(
        "
        {-# LANGUAGE AllowAmbiguousTypes #-}
        reread :: forall a. (Read a, Show a) => String -> String
        reread text = show (read text :: a)
        viaInt = reread @Int
        second = const @_ @Bool 'x'",
        expect![[r#"
            viaInt :: String -> String
            second :: Bool -> Char
        "#]],
    );
}

#[test]
fn an_update_can_change_the_type() {
    check(
        "
        data Tagged a b = Tagged { tag :: a, value :: b }
        retag record = record { tag = 'x' }
        partial = Tagged { value = () }",
        expect![[r#"
            retag :: forall a b. Tagged a b -> Tagged Char b
            partial :: forall a. Tagged a ()
            4: `Tagged` is built without `tag`
        "#]],
    );
}

#[test]
fn kinds_are_generalised() {
    check(
        "
        data Proxy a = Proxy
        data Apply f a = Apply (f a)
        type Both a = (Show a, Eq a)
        proxies :: Both a => a -> (Proxy Maybe, Proxy Int, Apply Proxy Maybe)
        proxies _ = (Proxy, Proxy, Apply Proxy)
        use x = proxies [x]",
        expect![[r#"
            use :: forall t. (Show t, Eq t) => t -> (Proxy Maybe, Proxy Int, Apply Proxy Maybe)
        "#]],
    );
}

#[test]
fn kinds_default_to_type_in_haskell_2010() {
    check(
        "
        {-# LANGUAGE Haskell2010 #-}
        data Proxy a = Proxy
        proxy :: Proxy Maybe
        proxy = Proxy",
        expect![[r#"
            4: `Maybe` needs 1 more type argument
        "#]],
    );
}

#[test]
fn only_a_function_that_never_returns_has_any_result() {
    check(
        r#"
        {-# LANGUAGE MagicHash #-}
        fine True = 1#
        fine False = error "no"
        wrong x = const 1# x"#,
        expect![[r#"
            5: a type variable cannot stand for the unlifted type `Int#`
        "#]],
    );
}

#[test]
fn a_liberal_synonym_takes_a_partly_applied_one() {
    check(
        "
        {-# LANGUAGE LiberalTypeSynonyms #-}
        type Generic i o = forall x. i x -> o x
        type Id x = x
        wrap :: Generic Id []
        wrap x = [x]
        wrapped = wrap True",
        expect![[r#"
            wrapped :: [Bool]
        "#]],
    );
}
