using System.CommandLine;

namespace SupplyGrains.Cli;

/// <summary>Options that several commands share.</summary>
internal abstract class OptionGroup
{
    private readonly List<Option> options = [];

    public Command AddTo(Command command)
    {
        options.ForEach(command.Add);
        return command;
    }

    /// <summary>The names of those that the user gave.</summary>
    public IEnumerable<string> Given(ParseResult parsed) => options.Where(option => parsed.GetResult(option) is { Implicit: false }).Select(option => option.Name);

    protected static T? Choice<T>(ParseResult parsed, Option<string?> option)
        where T : struct, Enum => parsed.GetValue(option) is { } word ? Names.Parse<T>(word) : null;

    protected Option<string?> Text(string name, string placeholder, string description) => Add(new Option<string?>(name) { Description = description, HelpName = placeholder });

    protected Option<string?> Choice<T>(string name, string description)
        where T : struct, Enum => Add(new Option<string?>(name) { Description = description }.AcceptOnlyFromAmong([.. Names.All<T>()]));

    /// <summary>With a decimal point whatever the system's locale, or as a percentage.</summary>
    protected Option<double?> Number(string name, string placeholder, string description) => Add(new Option<double?>(name)
    {
        Description = description,
        HelpName = placeholder,
        CustomParser = result =>
        {
            string text = result.Tokens[0].Value;
            double value = text.Contains(',') ? double.NaN : NumberText.Of(text).WithPoint;
            if (double.IsNaN(value))
            {
                result.AddError($"{name} is \"{text}\". Give a number, such as 3 or 0.95.");
            }

            return value;
        },
    });

    protected Option<T> Add<T>(Option<T> option)
    {
        options.Add(option);
        return option;
    }
}
