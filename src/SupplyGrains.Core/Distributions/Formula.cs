using System.Globalization;
using System.Text.RegularExpressions;
using NCalc;
using NCalc.Exceptions;

namespace SupplyGrains.Core;

/// <summary>
/// Arithmetic on the time <c>t</c>. NCalc parses it, but does not evaluate it: its own rules divide whole numbers, read
/// <c>^</c> as exclusive or, and allow much that is no arithmetic.
/// </summary>
/// <exception cref="FormatException">The text is no such formula. The message gives the cause and a remedy.</exception>
internal sealed partial record Formula(string Text)
{
    public const int MostLetters = 500;

    // The parser tries each bracket twice before it reports an error, so its time doubles with each level.
    public const int MostBrackets = 10;

    private const string Allowed = "Use t, numbers, + - * / ^, brackets, pi, e, and exp, log, sqrt, abs, sin, cos, min, max or pow.";

    private readonly Func<double, double> value = Compile(Text);

    internal bool UsesTime => TimeName().IsMatch(Text);

    public double At(double time) => value(time);

    public bool Equals(Formula? other) => Text == other?.Text;

    public override int GetHashCode() => Text.GetHashCode(StringComparison.Ordinal);

    private static Func<double, double> Compile(string text)
    {
        CheckShape(text);
        string spelled = SignedExponent().Replace(text.ToLowerInvariant().Replace("^", "**", StringComparison.Ordinal), "**($1)");
        LogicalExpression tree;
        try
        {
            tree = NCalc.Factories.LogicalExpressionFactory.Create(spelled, cultureInfo: CultureInfo.InvariantCulture);
        }
        catch (Exception error) when (error is NCalcException or OverflowException or InvalidOperationException or FormatException or ArgumentException)
        {
            throw new FormatException("is no complete formula. Check its brackets, and write every * out, as in \"0.8 * (10 - t)\".", error);
        }

        // The parser drops the end of a long chain of powers.
        int powers = 0;
        Func<double, double> compiled = Compile(tree, ref powers);
        return powers == spelled.AsSpan().Count("**") ? compiled : throw new FormatException("has a long chain of powers. Put brackets around each exponent.");
    }

    private static void CheckShape(string text)
    {
        if (text.Length > MostLetters)
        {
            throw new FormatException($"is longer than {MostLetters} characters. Shorten it, or cut the rate into pieces.");
        }

        int depth = 0;
        foreach (char letter in text)
        {
            if (!char.IsAsciiLetterOrDigit(letter) && !" \t\r\n.,+-*/^()".Contains(letter, StringComparison.Ordinal))
            {
                throw new FormatException($"has \"{letter}\", which is no arithmetic. {Allowed}");
            }

            if ((depth += letter switch { '(' => 1, ')' => -1, _ => 0 }) > MostBrackets)
            {
                throw new FormatException($"has brackets more than {MostBrackets} deep. Simplify it.");
            }
        }
    }

    private static Func<double, double> Compile(LogicalExpression node, ref int powers)
    {
        switch (node)
        {
            case ValueExpression { Value: int or long or double or decimal } number:
                double constant = Convert.ToDouble(number.Value, CultureInfo.InvariantCulture);
                return _ => constant;
            case Identifier { Name: var name }:
                return name switch
                {
                    "t" => time => time,
                    "pi" => _ => Math.PI,
                    "e" => _ => Math.E,
                    _ => throw new FormatException($"names \"{name}\", which is not known. {Allowed}"),
                };
            case UnaryExpression { Type: UnaryExpressionType.Negate or UnaryExpressionType.Positive } signed:
                Func<double, double> inner = Compile(signed.Expression, ref powers);
                return signed.Type == UnaryExpressionType.Negate ? time => -inner(time) : inner;
            case BinaryExpression pair:
                powers += pair.Type == BinaryExpressionType.Exponentiation ? 1 : 0;
                return Operate(pair.Type, Compile(pair.LeftExpression, ref powers), Compile(pair.RightExpression, ref powers));
            case Function call:
                List<Func<double, double>> arguments = [];
                foreach (LogicalExpression argument in call.Parameters)
                {
                    arguments.Add(Compile(argument, ref powers));
                }

                return Call(call.Identifier.Name, arguments);
            default:
                throw new FormatException($"is not arithmetic on t. {Allowed}");
        }
    }

    private static Func<double, double> Operate(BinaryExpressionType operation, Func<double, double> left, Func<double, double> right) => operation switch
    {
        BinaryExpressionType.Plus => time => left(time) + right(time),
        BinaryExpressionType.Minus => time => left(time) - right(time),
        BinaryExpressionType.Times => time => left(time) * right(time),
        BinaryExpressionType.Div => time => left(time) / right(time),
        BinaryExpressionType.Exponentiation => time => Math.Pow(left(time), right(time)),
        _ => throw new FormatException($"is not arithmetic on t. {Allowed}"),
    };

    private static Func<double, double> Call(string name, List<Func<double, double>> arguments) => (name, arguments) switch
    {
        ("exp", [var x]) => time => Math.Exp(x(time)),
        ("log" or "ln", [var x]) => time => Math.Log(x(time)),
        ("sqrt", [var x]) => time => Math.Sqrt(x(time)),
        ("abs", [var x]) => time => Math.Abs(x(time)),
        ("sin", [var x]) => time => Math.Sin(x(time)),
        ("cos", [var x]) => time => Math.Cos(x(time)),
        ("min", [var x, var y]) => time => Math.Min(x(time), y(time)),
        ("max", [var x, var y]) => time => Math.Max(x(time), y(time)),
        ("pow", [var x, var y]) => time => Math.Pow(x(time), y(time)),
        _ => throw new FormatException($"calls \"{name}\" with {arguments.Count} value{(arguments.Count == 1 ? "" : "s")}, and there is no such function. {Allowed}"),
    };

    [GeneratedRegex(@"\bt\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex TimeName();

    // The parser wants brackets around an exponent such as the one in 2^-t.
    [GeneratedRegex(@"\*\*\s*(-\s*t)\b(?!\s*\*\*)")]
    private static partial Regex SignedExponent();
}
