/// Writes small .nl files, as text and in binary, from one notation.
///
/// Semicolons part the lines of a body. A number with a point or "inf" is a double, ":0" is a kind of bounds,
/// and 'name is a suffix's name.
module MoFunctional.Tests.Nl.Files

open System
open System.Text
open MoFunctional
open MoFunctional.Nl
open MoFunctional.Tests

type Form =
    | Text
    | LittleEndian
    | BigEndian

let forms = [ Text; LittleEndian; BigEndian ]

/// The lines of the header that matter, by their numbers, and the body.
type Sample = { Header: (int * string) list; Body: string }

let private trimmed = StringSplitOptions.TrimEntries ||| StringSplitOptions.RemoveEmptyEntries

let private headerOf form sample =
    let arithmetic = List.findIndex ((=) form) forms
    let usual = [ 1, (if form = Text then "g3 1 1 0" else "b3 1 1 0"); 6, $"0 0 {arithmetic} 1"; 10, "0 0 0 0 0" ]
    let given = Map(usual @ sample.Header)
    String.Concat [ for number in 1..10 -> defaultArg (given.TryFind number) "0 0" + "\n" ]

let private binaryOf form (field: string) =
    let ordered (bytes: byte[]) =
        if (form = LittleEndian) = BitConverter.IsLittleEndian then bytes else Array.rev bytes

    let number (text: string) =
        if text = "" then
            [||]
        elif text.Contains '.' || text.Contains "inf" then
            ordered (BitConverter.GetBytes(float (text.Replace("inf", "Infinity"))))
        else
            ordered (BitConverter.GetBytes(int text))

    match field[0], field[1..] with
    | ':', kind -> Encoding.ASCII.GetBytes kind
    | '\'', name -> Array.append (number (string name.Length)) (Encoding.ASCII.GetBytes name)
    | 's', rest -> Array.append "s"B (ordered (BitConverter.GetBytes(int16 rest)))
    | letter, rest when Char.IsLetter letter && field <> "inf" -> Array.append [| byte letter |] (number rest)
    | _ -> number field

let bytesOf form sample =
    let body =
        if form = Text then
            let lines = sample.Body.Replace(":", "").Replace("'", "").Split([| ';'; '\n' |], trimmed)
            Encoding.ASCII.GetBytes(String.Join('\n', lines) + "\n")
        else
            sample.Body.Split([| ';'; '\n'; ' ' |], trimmed) |> Array.collect (binaryOf form)

    Array.append (Encoding.ASCII.GetBytes(headerOf form sample)) body

let parse (bytes: byte[]) = NlFile.Parse("m.nl", bytes)

let refusalOf bytes =
    thrownBy<InputException>(fun () -> parse bytes |> ignore)

/// Two free variables, and an objective whose parts are separated by spaces.
let withObjective (expression: string) = {
    Header = [ 2, "2 0 1 0 0" ]
    Body = $"O0 0; {expression.Replace(' ', ';')}; b; :3; :3"
}

/// Every kind of segment and of bounds. With the variables a to e, and d5 = 2a + bc and d6 = d5 - 3, it has the rows
/// -1 <= d6 + 4e <= 7, a - b <= 2.5, a² >= 1, c free, b + 70000 == 3 and 2 <= d5 <= 2,
/// minimises d5 d6 + 3d, and maximises the term in a with the slope 1 up to 2, and then 3.
let everything = {
    Header = [ 2, "5 6 2 2 1"; 8, "6 1"; 10, "1 0 0 1 0" ]
    Body =
        """
        S0 1 'priority; 1 7; S5 2 'scaling_factor; 0 0.5; 1 2.0
        V5 1 0; 0 2.0; o2; v1; v2
        V6 0 1; o0; v5; s-3
        C0; v6; C1; n0.0; C2; o5; v0; n2.0; C3; s0; C4; l70000; C5; v5
        O0 0; o54; 3; o2; v5; v6; n1.0; n-1.0
        O1 1; o64; 2; n1.0; s2; n3.0; v0
        d1; 2 -0.25
        x2; 0 9.0; 3 -1.5
        r; :0 -1.0 7.0; :1 2.5; :2 1.0; :3; :4 3.0; :0 2.0 2.0
        b; :0 -1.0 4.0; :1 -2.0; :2 -inf; :3; :4 6.0
        k4; 2; 4; 5; 5
        J0 1; 4 4.0; J1 2; 0 1.0; 1 -1.0; J2 1; 0 0.0; J3 1; 2 1.0; J4 1; 1 1.0
        G0 1; 3 3.0
        """
}
