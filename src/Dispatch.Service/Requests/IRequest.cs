using Dispatch.Formats;

namespace Dispatch.Service.Requests;

/// <summary>The body of a request: how it is read, and how it is documented.</summary>
internal interface IRequest<TSelf>
    where TSelf : IRequest<TSelf>
{
    /// <summary>JSON that succeeds as it stands on the sample hospital.</summary>
    static abstract string Example { get; }

    static abstract TSelf Read(JsonFields fields);
}
