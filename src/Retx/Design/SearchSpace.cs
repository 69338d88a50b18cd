using Retx.Input;

namespace Retx.Design;

/// <summary>A parameter with a few values, of which every one is tried. The search starts from the first.</summary>
internal sealed record Choice(string Name, params string[] Values);

/// <summary>A parameter with many values in order, along which the figures change gradually.</summary>
/// <param name="Name">The parameter.</param>
/// <param name="Count">How many values it has.</param>
/// <param name="ValueAt">The text of a value, which may depend on the scheme's other parameters.</param>
internal sealed record Dial(string Name, int Count, Func<PartSpec, int, string> ValueAt);

/// <summary>The ways to set a scheme's free parameters.</summary>
/// <param name="Start">The fixed parameters, and the first value of each choice.</param>
/// <param name="Choices">The parameters with a few values.</param>
/// <param name="Dial">The one with many, if there is one.</param>
internal sealed record SearchSpace(PartSpec Start, IReadOnlyList<Choice> Choices, Dial? Dial)
{
    public PartSpec At(PartSpec choices, int position) =>
        Dial is null ? choices : choices.With(Dial.Name, Dial.ValueAt(choices, position));
}
