namespace MoFunctional.Core

/// A matrix T, stored so that its products stay linear in n once n is large.
[<ReferenceEquality>]
type internal Shape =
    | Dense of rows: float[][]
    | Diagonal of entries: float[]
    /// `I + Σ s qᵀ`
    | Pairs of struct (float[] * float[]) list

/// A BFGS model `S Sᵀ` of the inverse Hessian, or variable metric, with `S = Factor * T`: the product form of Brodlie, Gourlay
/// and Greenstadt (1973). In the coordinates `w` of `x = S w` the model is
/// the identity, so there a quasi-Newton step is the paper's step.
[<ReferenceEquality>]
type internal InverseHessian = {
    Factor: float
    Shape: Shape
    /// The multiple of the identity that fitted the last step best.
    Typical: float
    /// The multipliers of the constraints and bounds where it was last used, from which the next QP starts. Empty if unknown.
    Binding: float[]
}

module internal InverseHessian =

    [<Literal>]
    let private MostDense = 100

    [<Literal>]
    let private MostDenseWithConstraints = 400

    /// With more variables, a model for each of hundreds of anchors would fill the memory.
    [<Literal>]
    let private MostKept = 1000

    /// The numbers that the updates of a large model may hold, and the limits on their count. Then it restarts.
    [<Literal>]
    let private RoomOfPairs = 400_000

    [<Literal>]
    let private LeastPairs = 6

    [<Literal>]
    let private MostPairs = 60

    /// The most that a step without usable curvature rescales the model.
    [<Literal>]
    let private MostRescaling = 10.0

    /// How many times larger than the first secant the model begins.
    [<Literal>]
    let private Generosity = 20.0

    /// Up to this many variables the model forgets nothing, which ill-conditioned problems need.
    /// With constraints the QP's factors cost more than a dense model does, up to a few hundred.
    let denseLimit (conditions: Conditions) : int =
        if conditions.Count = 0 then MostDense else MostDenseWithConstraints

    /// `size` times the identity.
    let plain (size: float) : InverseHessian = { Factor = sqrt size; Shape = Pairs []; Typical = size; Binding = [||] }

    /// A model in which each variable stands alone, with this inverse curvature.
    let diagonal (sizes: float[]) : InverseHessian = {
        Factor = 1.0
        Shape = Diagonal(Array.map sqrt sizes)
        Typical = Kernels.largest sizes
        Binding = [||]
    }

    let isPlain (metric: InverseHessian) : bool =
        match metric.Shape with
        | Pairs [] -> true
        | _ -> false

    let isDiagonal (metric: InverseHessian) : bool =
        metric.Shape.IsDiagonal || isPlain metric

    let scaled (ratio: float) (metric: InverseHessian) : InverseHessian = {
        metric with
            Factor = metric.Factor * sqrt ratio
            Typical = metric.Typical * ratio
    }

    /// What is worth keeping beside each of many points.
    let compact (variables: int) (metric: InverseHessian) : InverseHessian =
        if variables > MostKept && not metric.Shape.IsDiagonal then plain metric.Typical else metric

    /// How many numbers it holds.
    let size (metric: InverseHessian) : int =
        match metric.Shape with
        | Dense rows -> rows.Length * rows.Length
        | Diagonal entries -> entries.Length
        | Pairs pairs -> pairs |> List.sumBy (fun (struct (s, _)) -> 2 * s.Length)

    /// `Sᵀ g`
    let whiten (gradient: float[]) (metric: InverseHessian) : float[] =
        match metric.Shape with
        | Dense rows -> Kernels.scale metric.Factor (Kernels.weightedSum gradient rows)
        | Diagonal entries -> Kernels.scale metric.Factor (Kernels.multiply entries gradient)
        | Pairs pairs ->
            let result = Kernels.scale metric.Factor gradient

            for struct (s, q) in pairs do
                Kernels.addScaledInto result result (metric.Factor * Kernels.dot s gradient) q

            result

    /// `S w`
    let expand (whitened: float[]) (metric: InverseHessian) : float[] =
        match metric.Shape with
        | Dense rows -> Kernels.scale metric.Factor (Kernels.dots rows whitened)
        | Diagonal entries -> Kernels.scale metric.Factor (Kernels.multiply entries whitened)
        | Pairs pairs ->
            let result = Kernels.scale metric.Factor whitened

            for struct (s, q) in pairs do
                Kernels.addScaledInto result result (metric.Factor * Kernels.dot q whitened) s

            result

    /// `T + s qᵀ`, or nothing if there is no room for it.
    let private withPair (denseLimit: int) (s: float[]) (q: float[]) (shape: Shape) : Shape voption =
        match shape with
        | Dense rows -> ValueSome(Dense(rows |> Array.mapi (fun j row -> Kernels.addScaled row s[j] q)))
        | Pairs [] when s.Length <= denseLimit ->
            let row (j: int) =
                let entries = Kernels.scale s[j] q
                entries[j] <- entries[j] + 1.0
                entries

            ValueSome(Dense(Array.init s.Length row))
        | Pairs pairs when pairs.Length < System.Math.Clamp(RoomOfPairs / s.Length, LeastPairs, MostPairs) ->
            ValueSome(Pairs(struct (s, q) :: pairs))
        | Pairs _
        | Diagonal _ -> ValueNone

    /// The BFGS update, in product form, for the step `S w` and the change of the gradient over it.
    /// `stretch` is the factor by which the line search had to scale the model.
    let update
        (denseLimit: int)
        (w: float[])
        (change: float[])
        (stretch: float)
        (metric: InverseHessian)
        : InverseHessian =
        let y = whiten change metric
        let curvature, length = Kernels.dot w y, Kernels.dot w w
        let typical = curvature / Kernels.dot change change

        if not (curvature > 1e-3 * length / max stretch 1.0 && typical > 1e-200 && typical < 1e200) then
            scaled (System.Math.Clamp(stretch, 1.0 / MostRescaling, MostRescaling)) metric
        else
            // BFGS soon shrinks a model that is too large, but is slow to grow one. So the first is generous.
            let ratio = if isPlain metric then Generosity * length / curvature else 1.0

            let q =
                Kernels.addScaled (Kernels.scale (1.0 / sqrt (curvature * length * ratio)) w) (-1.0 / curvature) y

            match withPair denseLimit (Kernels.scale (1.0 / metric.Factor) (expand w metric)) q metric.Shape with
            | ValueSome shape -> {
                metric with
                    Factor = metric.Factor * sqrt ratio
                    Shape = shape
                    Typical = typical
              }
            | ValueNone -> plain typical
