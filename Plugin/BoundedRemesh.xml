<!-- SPDX-License-Identifier: BSD-3-Clause -->
<!-- ParaView derives a property's Python name from its label, so labels spell the C++ names. -->
<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="BoundedRemesh" class="vtkBoundedRemeshFilter" label="Bounded Remesh">
      <Documentation
        short_help="Remesh a surface within a proven distance of the input."
        long_help="Remesh a surface with few, well-shaped triangles, within a proven distance of the input.">
        Bounded Remesh replaces a surface by few triangles whose angles are all at least Minimum
        Angle. No point of the output is farther than Maximum Error from the input, and no point of
        the input is farther than that from the output. Topology, corners and creases are kept, and
        point and cell arrays come along.

        The input is polygonal data, or a multiblock or partitioned data set of it, and needs no
        Clean or Triangulate. For any other data set, such as an unstructured grid or an image,
        apply Extract Surface first.

        The error bound always holds. The angle is a goal: if it is missed, Status and a warning say
        why. Lower Minimum Angle or raise Maximum Error then. ParaView cannot interrupt a filter, so
        set Time Limit before trying a large surface or an angle above 45 degrees.
      </Documentation>

      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkPolyData"/>
        </DataTypeDomain>
        <InputArrayDomain name="cell_arrays" attribute_type="cell" number_of_components="1"
          optional="1"/>
        <InputArrayDomain name="point_arrays" attribute_type="point" number_of_components="1"
          optional="1"/>
        <Documentation>
          The surface to remesh. For a data set that is not polygonal, apply Extract Surface first.
          It need not have any arrays.
        </Documentation>
      </InputProperty>

      <DoubleVectorProperty name="MaximumError" command="SetMaximumError"
        number_of_elements="1" default_values="0.002">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          The largest distance allowed between input and output, as a fraction of the diagonal of
          the bounding box: 0.002 is 0.2%. It is a length if Error Is Absolute is checked. A larger
          value gives fewer triangles.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="ErrorIsAbsolute" command="SetErrorIsAbsolute"
        number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Read Maximum Error as a length in the units of the data. Check it to use the same length
          at every time step.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="MinimumAngle" command="SetMinimumAngle"
        number_of_elements="1" default_values="35">
        <DoubleRangeDomain name="range" min="0" max="60"/>
        <Documentation>
          The smallest angle wanted in any triangle, in degrees. Larger angles need more triangles,
          and few surfaces allow much more than 45.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="BoundaryMode" command="SetBoundaryMode"
        number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Remesh"/>
          <Entry value="1" text="Fixed"/>
        </EnumerationDomain>
        <Documentation>
          Remesh treats open boundaries like the rest of the surface. Fixed keeps their points and
          edges exactly, so that neighbouring parts still fit.
        </Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="RegionArrayName" command="SetRegionArrayName"
        number_of_elements="1" default_values="">
        <ArrayListDomain name="array_list" input_domain_name="cell_arrays" none_string="">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>
          A cell array of labels, such as face or material ids. Borders between labels are followed
          by edges, and each region stays within Maximum Error of itself. Blank for none.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="FrozenArrayName" command="SetFrozenArrayName"
        number_of_elements="1" default_values="" panel_visibility="advanced">
        <ArrayListDomain name="array_list" input_domain_name="cell_arrays" none_string="">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>
          A cell array that is not zero on the cells that must stay as they are. Blank for none.
        </Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="PreventSelfIntersections" command="SetPreventSelfIntersections"
        number_of_elements="1" default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Refuse changes that make the surface cross itself where the input does not.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="MaximumEdgeLength" command="SetMaximumEdgeLength"
        number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          The longest edge allowed anywhere, in the units of the data. 0 sets no limit.
        </Documentation>
      </DoubleVectorProperty>

      <StringVectorProperty name="SizingArrayName" command="SetSizingArrayName"
        number_of_elements="1" default_values="" panel_visibility="advanced">
        <ArrayListDomain name="array_list" input_domain_name="point_arrays" none_string="">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>
          A point array with the longest edge allowed at each point, in the units of the data. A
          value of 0 sets no limit there. Blank for none.
        </Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="MaximumNumberOfPoints" command="SetMaximumNumberOfPoints"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>
          Refinement stops at this many points. Maximum Error outranks it, so the output can have
          more. 0 sets no limit.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="TimeLimit" command="SetTimeLimit"
        number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          The number of seconds after which the best mesh so far is returned. It is still within
          Maximum Error. 0 sets no limit.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="NumberOfThreads" command="SetNumberOfThreads"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>
          The largest number of threads to use in each process. The output does not depend on it. 0
          uses every core.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Strategy" command="SetStrategy"
        number_of_elements="1" default_values="1" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Published"/>
          <Entry value="1" text="Extended"/>
        </EnumerationDomain>
        <Documentation>
          Extended moves patches of vertices, and reaches larger angles with fewer points. Published
          is the algorithm of Hu et al., which places one vertex at a time.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="InitialSimplification" command="SetInitialSimplification"
        number_of_elements="1" default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Remove points for the sake of having fewer. Uncheck it to improve the angles at about the
          resolution of the input.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="FinalRelocation" command="SetFinalRelocation"
        number_of_elements="1" default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          End with a pass that moves points to lift the average angle.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="WeldTolerance" command="SetWeldTolerance"
        number_of_elements="1" default_values="1e-6" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          The widest crack between open edges that is closed, as a fraction of the diagonal. At 0
          only equal points are welded.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="SamplesPerFace" command="SetSamplesPerFace"
        number_of_elements="1" default_values="10" panel_visibility="advanced">
        <IntRangeDomain name="range" min="1"/>
        <Documentation>
          The average number of samples on a face (n_f in the paper).
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="Strategy" value="0"/>
        </Hints>
      </IntVectorProperty>

      <DoubleVectorProperty name="FeatureSimilarity" command="SetFeatureSimilarity"
        number_of_elements="1" default_values="0.15" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          The relative difference in feature intensity under which the two ends of an edge count as
          equally important (omega in the paper).
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="Strategy" value="0"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="FeatureSensitivity" command="SetFeatureSensitivity"
        number_of_elements="1" default_values="0.5" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          The share of a vertex's feature intensity that makes a neighbour important when vertices
          are classified as feature, crease or smooth (zeta in the paper).
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="Strategy" value="0"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="RelocationFactor" command="SetRelocationFactor"
        number_of_elements="1" default_values="0.9" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          The share of the way to its best position that a vertex moves in one iteration (lambda in
          the paper).
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="Strategy" value="0"/>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="RelocationIterations" command="SetRelocationIterations"
        number_of_elements="1" default_values="2" panel_visibility="advanced">
        <IntRangeDomain name="range" min="1"/>
        <Documentation>
          The number of iterations with which a vertex is placed.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="Strategy" value="0"/>
        </Hints>
      </IntVectorProperty>

      <DoubleVectorProperty name="MinimumAngleImprovement" command="SetMinimumAngleImprovement"
        number_of_elements="1" default_values="0.1" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          The gain in degrees under which the final relocation leaves a vertex alone (delta theta in
          the paper).
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="Strategy" value="0"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="FinalRelocation" value="1"/>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="GenerateQualityArrays" command="SetGenerateQualityArrays"
        number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Add the point arrays Error (the distance to the input) and FeatureIntensity, and the cell
          arrays MinimumAngle and SourceCellId.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="OutputPointsPrecision" command="SetOutputPointsPrecision"
        number_of_elements="1" default_values="2" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Single"/>
          <Entry value="1" text="Double"/>
          <Entry value="2" text="Same as input"/>
        </EnumerationDomain>
        <Documentation>
          The type of the output's coordinates. The error and the angle hold for the rounded
          coordinates. Same as input gives doubles where floats are too coarse for Maximum Error;
          Single fails there.
        </Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="Status" command="GetStatusAsString"
        number_of_elements="1" default_values="" information_only="1" panel_visibility="default">
        <Documentation>
          How the last run ended: AngleReached, PointLimitReached, TimeLimitReached, Stalled or
          Failed. Unless it failed, the output is within Maximum Error.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="Summary" value="" inverse="1"/>
        </Hints>
      </StringVectorProperty>

      <StringVectorProperty name="Summary" command="GetSummary"
        number_of_elements="1" default_values="" information_only="1" panel_visibility="default">
        <Documentation>
          The smallest angle of the output, and a proven upper bound on its distance to the input in
          the units of the data.
        </Documentation>
        <Hints>
          <Widget type="one_liner_wrapped"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="Summary" value="" inverse="1"/>
        </Hints>
      </StringVectorProperty>

      <StringVectorProperty name="StatusMessage" command="GetStatusMessage"
        number_of_elements="1" default_values="" information_only="1" panel_visibility="default">
        <Documentation>What gave way or went wrong, and what to change.</Documentation>
        <Hints>
          <Widget type="one_liner_wrapped"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="StatusMessage" value="" inverse="1"/>
        </Hints>
      </StringVectorProperty>

      <!-- For scripts, which cannot see a result that is never shown. The plain panel has Summary
           instead, because ParaView draws read-only numbers faintly. -->
      <DoubleVectorProperty name="AchievedMinimumAngle" command="GetAchievedMinimumAngle"
        number_of_elements="1" default_values="0" information_only="1" panel_visibility="advanced">
        <Documentation>The smallest angle of the output, in degrees.</Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="AchievedError" command="GetAchievedError"
        number_of_elements="1" default_values="0" information_only="1" panel_visibility="advanced">
        <Documentation>A proven upper bound on the distance to the input.</Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="AbsoluteTolerance" command="GetAbsoluteTolerance"
        number_of_elements="1" default_values="0" information_only="1" panel_visibility="advanced">
        <Documentation>Maximum Error as a length.</Documentation>
      </DoubleVectorProperty>

      <PropertyGroup label="Goal">
        <Property name="MaximumError"/>
        <Property name="ErrorIsAbsolute"/>
        <Property name="MinimumAngle"/>
      </PropertyGroup>
      <PropertyGroup label="Keep">
        <Property name="BoundaryMode"/>
        <Property name="RegionArrayName"/>
        <Property name="FrozenArrayName"/>
        <Property name="PreventSelfIntersections"/>
      </PropertyGroup>
      <PropertyGroup label="Limits">
        <Property name="MaximumEdgeLength"/>
        <Property name="SizingArrayName"/>
        <Property name="MaximumNumberOfPoints"/>
        <Property name="TimeLimit"/>
        <Property name="NumberOfThreads"/>
      </PropertyGroup>
      <PropertyGroup label="Method">
        <Property name="Strategy"/>
        <Property name="InitialSimplification"/>
        <Property name="FinalRelocation"/>
        <Property name="WeldTolerance"/>
      </PropertyGroup>
      <PropertyGroup label="Published Strategy">
        <Property name="SamplesPerFace"/>
        <Property name="FeatureSimilarity"/>
        <Property name="FeatureSensitivity"/>
        <Property name="RelocationFactor"/>
        <Property name="RelocationIterations"/>
        <Property name="MinimumAngleImprovement"/>
      </PropertyGroup>
      <PropertyGroup label="Output">
        <Property name="GenerateQualityArrays"/>
        <Property name="OutputPointsPrecision"/>
      </PropertyGroup>
      <PropertyGroup label="Result">
        <Property name="Status"/>
        <Property name="Summary"/>
        <Property name="StatusMessage"/>
        <Property name="AchievedMinimumAngle"/>
        <Property name="AchievedError"/>
        <Property name="AbsoluteTolerance"/>
      </PropertyGroup>

      <Hints>
        <ShowInMenu category="Remeshing" icon=":/BoundedRemesh/Icon.svg"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
