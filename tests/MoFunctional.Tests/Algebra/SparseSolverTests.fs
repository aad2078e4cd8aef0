module MoFunctional.Tests.SparseSolverTests

open System
open Expecto
open MoFunctional.Core
open MoFunctional.Tests.Matrices

let private seeded name cases (body: Random -> unit) =
    testCase name (fun () ->
        for seed in 1..cases do
            try
                body (Random seed)
            with error ->
                failtest $"Seed {seed}: {error}")

let private expectSolved random negative matrix =
    let factors, right = workspace matrix, rightSide random matrix
    Expect.equal (factors.Factor(values matrix)) { Negative = negative; Zero = 0 } "the inertia"
    Expect.isLessThan (backwardError matrix right (factors.Solve right)) 1e-8 "the backward error"

let private expectSingular random matrix =
    let factors = workspace matrix
    let inertia = factors.Factor(values matrix)
    Expect.isGreaterThan inertia.Zero 0 "zero eigenvalues"
    Expect.isLessThanOrEqual (inertia.Zero + inertia.Negative) matrix.Size "all eigenvalues"
    Expect.hasLength (factors.Solve(rightSide random matrix)) matrix.Size "an answer"

/// Adds a row that combines two of the given rows, which must have no entries among themselves.
let private withDependentRow random (a, b) matrix =
    let copy row weight = [|
        for i, j, value in matrix.Entries do
            if i = row && j <> row then
                matrix.Size, j, weight * value
    |]

    let kept = matrix.Entries |> Array.filter (fun (i, j, _) -> i <> j || (i <> a && i <> b))

    {
        Size = matrix.Size + 1
        Entries = Array.concat [ kept; copy a (draw random); copy b (draw random) ]
    }

let private countPolls (work: (unit -> unit) -> unit) =
    let polls = ref 0
    work (fun () -> polls.Value <- polls.Value + 1)
    polls.Value

[<Tests>]
let tests =
    testList "The sparse solver" [
        seeded "has the inertia of the dense eigenvalues, under any scaling" 400 (fun random ->
            let matrix = indefinite random (random.Next(1, if random.Next 10 = 0 then 160 else 40))
            let spectrum = eigenvalues matrix

            if spectrum |> Array.forall (fun value -> abs value > 1e-9) then
                let negative = spectrum |> Array.filter (fun value -> value < 0.0) |> Array.length
                expectSolved random negative matrix
                let scales = Array.init matrix.Size (fun _ -> 10.0 ** (8.0 * random.NextDouble() - 4.0))
                let scaled = [| for i, j, value in matrix.Entries -> i, j, scales[i] * value * scales[j] |]
                expectSolved random negative { matrix with Entries = scaled })

        seeded "solves saddle points whose diagonals run from 1e-14 to 1e14" 400 (fun random ->
            let variables = random.Next(2, 200)
            let rows = random.Next(1, variables)
            expectSolved random rows (saddle random 14.0 variables rows))

        seeded "finds a dependent row" 400 (fun random ->
            let variables = random.Next(3, 100)
            let rows = random.Next(2, variables)

            saddle random (float (random.Next 15)) variables rows
            |> withDependentRow random (variables, variables + random.Next(1, rows))
            |> expectSingular random)

        seeded "solves a grid whose equations have no diagonal" 1 (fun random ->
            for curvature in [ 1.0; 1e-7; 1e-14; 0.0 ] do
                let matrix = grid 50 curvature
                let last = matrix.Size - 1
                expectSolved random 2500 matrix

                // Now the equations win the ties of the ordering.
                let reversed = [| for i, j, value in matrix.Entries -> last - i, last - j, value |]
                expectSolved random 2500 { matrix with Entries = reversed })

        // Delaying them all would make one front of 80 GB.
        seeded "keeps fronts small when 100,000 pivots are tiny, or zero" 1 (fun random ->
            expectSolved random 1 (budget 100_000 1e-12)
            expectSingular random (budget 100_000 0.0))

        seeded "calls empty rows and values that are not finite singular" 1 (fun random ->
            expectSingular random { Size = 3; Entries = [||] }

            for value in [ nan; infinity; -infinity ] do
                expectSingular random { Size = 2; Entries = [| 0, 0, 1.0; 1, 0, value; 1, 1, 1.0 |] })

        seeded "takes a matrix of no rows" 1 (fun random -> expectSolved random 0 { Size = 0; Entries = [||] })

        seeded "gives the same bits whatever it factored before" 100 (fun random ->
            let matrix = indefinite random (random.Next(2, 80))
            let used, fresh, right = workspace matrix, workspace matrix, rightSide random matrix

            for extreme in [ 0.0; 1e300; nan; 1e-300 ] do
                used.Factor [| for value in values matrix -> if random.Next 3 = 0 then extreme else value |] |> ignore

                used.Solve(Array.create matrix.Size extreme) |> ignore

            let outcome (factors: IFactorization) =
                factors.Factor(values matrix), Array.map BitConverter.DoubleToInt64Bits (factors.Solve right)

            Expect.equal (outcome used) (outcome fresh) "the inertia and the solution")

        testCase "allocates nothing in a warm factorisation" (fun () ->
            let matrix = grid 20 0.0
            let factors, values = workspace matrix, values matrix
            factors.Factor values |> ignore
            let before = GC.GetAllocatedBytesForCurrentThread()
            factors.Factor values |> ignore
            Expect.equal (GC.GetAllocatedBytesForCurrentThread() - before) 0L "bytes")

        testCase "orders a grid for far less work than its band takes" (fun () ->
            let band = 2.0 * 80.0 ** 2.0 * 160.0 ** 2.0 / 2.0
            Expect.isLessThan (analyzeWith ignore (grid 80 1.0)).Work (band / 3.0) "multiplications")

        testCase "polls in the analysis and within one front, and survives a poll that throws" (fun () ->
            let matrix = {
                Size = 500
                Entries = [|
                    for i in 0..499 do
                        for j in 0..i -> i, j, (if i = j then 500.0 else 1.0)
                |]
            }

            Expect.isGreaterThan (countPolls (fun poll -> analyzeWith poll matrix |> ignore)) 5 "polls of the analysis"
            let ordering = analyzeWith ignore matrix
            let polls = countPolls (fun poll -> ordering.Begin(Action poll).Factor(values matrix) |> ignore)
            Expect.isGreaterThan polls 15 "polls of the factorisation"
            let left = ref (polls - 3)

            let factors =
                ordering.Begin(fun () ->
                    left.Value <- left.Value - 1

                    if left.Value = 0 then
                        raise (OperationCanceledException()))

            Expect.throwsT<OperationCanceledException> (fun () -> factors.Factor(values matrix) |> ignore) "the poll"
            Expect.equal (factors.Factor(values matrix)) { Negative = 0; Zero = 0 } "the next factorisation")

        testCase "refuses factors that cannot fit" (fun () ->
            thrownBy<OutOfMemoryException>(fun () -> MoFunctional.Storage.Require(1L <<< 32)) |> ignore)
    ]
