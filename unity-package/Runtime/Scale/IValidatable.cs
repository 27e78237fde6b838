using System.Collections.Generic;

namespace SageUnity.Scale
{
    /// <summary>A class generated from a game file, which knows its fields' ranges and validators.</summary>
    public interface IValidatable
    {
        /// <summary>One sentence for each field that is out of range or that its validator refuses. Empty if all is well.</summary>
        IReadOnlyList<string> Validate();
    }
}
