namespace Projection.Engine.Rolling;

/// <summary>How a kind of segment is moved a year on.</summary>
internal interface IKindRoll
{
    /// <summary>States what a segment opens on, besides the balances that every kind carries forward.</summary>
    /// <param name="segment">Its place in the entity.</param>
    void Roll(RollDraft draft, ClosedEntity entity, int segment);
}
