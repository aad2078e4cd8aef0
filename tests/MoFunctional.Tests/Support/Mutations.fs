/// Seeded damage to a valid input.
module MoFunctional.Tests.Mutations

open System
open Expecto
open MoFunctional

/// Removes, repeats, replaces or inserts a few items, or cuts the end off. New items are runs from `spares`.
let private mutateOnce (random: Random) (spares: 'a[][]) (items: 'a[]) =
    let at = random.Next(items.Length + 1)
    let before, after = items[.. at - 1], items[at..]
    let spare = spares[random.Next spares.Length]
    let length = 1 + random.Next 8

    match random.Next 10 with
    | 0 -> before
    | 1
    | 2 -> Array.append before after[length..]
    | 3 -> Array.concat [ before; after[.. length - 1]; after ]
    | 4
    | 5 -> Array.concat [ before; spare; after ]
    | _ -> Array.concat [ before; spare; after[spare.Length ..] ]

/// Expects each of `cases` mutations to give an InputException, or a problem that can be evaluated; and both to occur.
let fuzz cases (spares: 'a[][]) (original: 'a[]) (load: 'a[] -> Problem) =
    let isAccepted (seed: int) =
        let random = Random seed
        let mutated = List.fold (fun items _ -> mutateOnce random spares items) original [ 0 .. random.Next 3 ]

        try
            let problem = load mutated
            let point = Array.create problem.Variables.Count 0.5
            problem.Evaluate point |> ignore
            problem.Jacobian point |> ignore
            true
        with
        | :? InputException -> false
        | error -> failtest $"The mutation with the seed {seed} gave {error}"

    let accepted = Seq.init cases isAccepted |> Seq.filter id |> Seq.length
    Expect.isGreaterThan accepted (cases / 100) "mutations that get past the parser"
    Expect.isLessThan accepted (cases / 2) "mutations that do no harm"
