namespace MoFunctional.Core

/// What the variables and the objectives are divided by when stationarity is measured.
[<ReferenceEquality>]
type internal Units = {
    Widths: float[]
    /// The variables whose width is a multiple of their own value.
    Relative: int[]
    Ruler: Ruler
}

module internal Units =
    /// The user's own units.
    let plain (variables: int) (objectives: int) : Units = {
        Widths = Array.create variables 1.0
        Relative = [||]
        Ruler = Ruler.straight (Array.create objectives 1.0)
    }

    let scalesAt (point: Point) (units: Units) : float[] = Ruler.scalesAt units.Ruler point.Values

    let widthsAt (x: float[]) (units: Units) : float[] =
        let widths = Kernels.copy units.Widths

        for j in units.Relative do
            widths[j] <- widths[j] * x[j]

        widths
