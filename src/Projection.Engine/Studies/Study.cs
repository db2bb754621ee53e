using Projection.Engine.Studies.Options;

namespace Projection.Engine.Studies;

/// <summary>
/// A question put to one version of a model. A study states its options, their defaults and checks, its calculation and
/// its tables. Its command, its route and its pages are made from that.
/// </summary>
internal abstract class Study
{
    /// <summary>The name of its command, and the last part of its route.</summary>
    public abstract string Name { get; }

    /// <summary>One sentence for the help.</summary>
    public abstract string Summary { get; }

    public abstract IReadOnlyList<StudyOption> Options { get; }

    /// <summary>
    /// Whether it needs the figures of levels and segments, which a large projection otherwise drops.
    /// </summary>
    public virtual bool ReadsEverySegment => false;

    /// <exception cref="InputException">The options do not suit the model.</exception>
    public abstract Task<StudyAnswer> AnswerAsync(StudyContext context);
}
