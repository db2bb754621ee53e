using Projection.Modeling.Faults;

namespace Projection.Grains.Serialization;

[GenerateSerializer]
[Alias("refusal")]
internal readonly record struct RefusalSurrogate(Fault[] Faults);

/// <summary>Carries an <see cref="InputException"/> between silos with its faults.</summary>
[RegisterConverter]
internal sealed class RefusalConverter : IConverter<InputException, RefusalSurrogate>
{
    public InputException ConvertFromSurrogate(in RefusalSurrogate surrogate) => new(surrogate.Faults);

    public RefusalSurrogate ConvertToSurrogate(in InputException value) => new([.. value.Faults]);
}
