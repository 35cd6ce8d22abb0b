<ServerManagerConfiguration>
  <!-- ParaView takes a value that equals the default for unset, and replaces it from the data. The odd
       defaults let a script give a threshold of 0.5, or a point at the origin. -->
  <ProxyGroup name="filters">
    <SourceProxy name="CurveSkeleton" label="Curve Skeleton" class="vtkVoxlumeCurveSkeleton">
      <Documentation short_help="Extract the centrelines of a thresholded volume."
                     long_help="Extract the centrelines of a thresholded volume.">
        Thins the object, shallowest voxels first, to one polyline for each bone; bones share their
        joint points. Components and tunnels are kept, and a round component leaves a vertex. Beyond
        the volume's border counts as outside. Points and their Radius are refined from the grey
        values. Cells have a BoneId, a Component and the bone's measures, such as Length, MeanRadius,
        Tortuosity and StrahlerOrder.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups"><Group name="sources"/><Group name="filters"/></ProxyGroupDomain>
        <DataTypeDomain name="input_type"><DataType value="vtkImageData"/><DataType value="vtkRectilinearGrid"/></DataTypeDomain>
        <InputArrayDomain name="input_array" attribute_type="any-except-field" optional="1"/>
        <Documentation>An image with point or cell data.</Documentation>
      </InputProperty>
      <StringVectorProperty name="ScalarArray" command="SetInputArrayToProcess" number_of_elements="5" element_types="0 0 0 0 2">
        <ArrayListDomain name="array_list" attribute_type="Scalars" input_domain_name="input_array">
          <RequiredProperties><Property name="Input" function="Input"/></RequiredProperties>
        </ArrayListDomain>
        <Documentation>The array to threshold.</Documentation>
      </StringVectorProperty>
      <DoubleVectorProperty name="Threshold" label="Threshold" command="SetThreshold" number_of_elements="1" default_values="0.49999999999">
        <ArrayRangeDomain name="range" default_mode="mid">
          <RequiredProperties><Property name="Input" function="Input"/><Property name="ScalarArray" function="ArraySelection"/></RequiredProperties>
        </ArrayRangeDomain>
        <Documentation>Values at or above this are inside.</Documentation>
        <Hints><PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="ByLabel" value="0"/></Hints>
      </DoubleVectorProperty>
      <IntVectorProperty name="ByLabel" label="By Label" command="SetByLabel" number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Give each nonzero value a skeleton of its own, even where labels touch. Cells then have a Label.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Pruning" label="Pruning" command="SetPruning" number_of_elements="1" default_values="1">
        <DoubleRangeDomain name="range" min="0" max="4"/>
        <Documentation>Removes twigs that reach out of their joint by less than this many times its radius plus a voxel. 0 keeps them all.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="FillCavities" label="Fill Cavities" command="SetFillCavities" number_of_elements="1" default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>Fill enclosed voids first, so that the skeleton runs through them and not around.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="MinimumVoxels" label="Minimum Voxels" command="SetMinimumVoxels" number_of_elements="1" default_values="0">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>Drops components with fewer voxels as dust. The DroppedComponents field array counts them.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="AutomaticRoot" label="Automatic Root" command="SetAutomaticRoot" number_of_elements="1" default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>Count generations from the free end of the thickest bone in each component.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Root" label="Root" command="SetRoot" number_of_elements="3" default_values="0 0 0">
        <Hints><PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="AutomaticRoot" value="0"/></Hints>
        <Documentation>The root of the nearest component. Snaps to the end of a bone.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="Smoothing" label="Smoothing" command="SetSmoothing" number_of_elements="1" default_values="3" panel_visibility="advanced">
        <IntRangeDomain name="range" min="0" max="20"/>
        <Documentation>How much the centreline is smoothed, once it is centred in its cross-sections. 0 leaves the points on voxels.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="MethodVersion" command="SetMethodVersion" number_of_elements="1" default_values="0" panel_visibility="never">
        <!-- A new filter takes the first entry, since the default is not listed. A 0.1 state keeps the default. -->
        <EnumerationDomain name="enum"><Entry text="0.2" value="2"/><Entry text="0.1" value="1"/></EnumerationDomain>
        <Documentation>The release whose pruning and refining is used. A state keeps the skeleton that it was saved with.</Documentation>
      </IntVectorProperty>
      <Hints><ShowInMenu category="Voxlume"/></Hints>
    </SourceProxy>

    <SourceProxy name="SkeletonSummary" label="Skeleton Summary" class="vtkVoxlumeSkeletonSummary">
      <Documentation short_help="Sum the measures of a skeleton for each component or label."
                     long_help="Sum the measures of a skeleton for each component or label.">
        A table with the numbers of bones, joints, free ends and cycles, the length, volume, radii and
        tortuosity. File > Save Data writes it as CSV.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups"><Group name="sources"/><Group name="filters"/></ProxyGroupDomain>
        <DataTypeDomain name="input_type"><DataType value="vtkPolyData"/><DataType value="vtkUnstructuredGrid"/></DataTypeDomain>
        <Documentation>Polylines, each of which is a bone.</Documentation>
      </InputProperty>
      <IntVectorProperty name="GroupBy" label="Group By" command="SetGroupBy" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry text="Automatic" value="0"/>
          <Entry text="Component" value="1"/>
          <Entry text="Label" value="2"/>
          <Entry text="Whole" value="3"/>
        </EnumerationDomain>
        <Documentation>What each row stands for. Automatic takes the labels if the skeleton has them.</Documentation>
      </IntVectorProperty>
      <Hints>
        <ShowInMenu category="Voxlume"/>
        <View type="SpreadSheetView"/>
      </Hints>
    </SourceProxy>

    <SourceProxy name="Vesselness" label="Vesselness" class="vtkVoxlumeVesselness">
      <Documentation short_help="Measure how much each voxel looks like a tube."
                     long_help="Measure how much each voxel looks like a tube.">
        Adds Vesselness, from 0 to 1 (Frangi et al. 1998), and VesselnessScale, the sigma at which it is
        greatest. Plates and blobs of the same brightness stay near 0.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups"><Group name="sources"/><Group name="filters"/></ProxyGroupDomain>
        <DataTypeDomain name="input_type"><DataType value="vtkImageData"/><DataType value="vtkRectilinearGrid"/></DataTypeDomain>
        <InputArrayDomain name="input_array" attribute_type="any-except-field" optional="1"/>
        <Documentation>An image with point or cell data.</Documentation>
      </InputProperty>
      <StringVectorProperty name="ScalarArray" command="SetInputArrayToProcess" number_of_elements="5" element_types="0 0 0 0 2">
        <ArrayListDomain name="array_list" attribute_type="Scalars" input_domain_name="input_array">
          <RequiredProperties><Property name="Input" function="Input"/></RequiredProperties>
        </ArrayListDomain>
        <Documentation>The array in which to look for tubes.</Documentation>
      </StringVectorProperty>
      <DoubleVectorProperty name="Scales" label="Scales" command="SetScales" number_of_elements="2" default_values="0 0">
        <Documentation>The least and the greatest sigma, in world units. A tube responds most at about 0.7 times its radius. Two zeros take 1 to 4 times the finest spacing.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="NumberOfScales" label="Number Of Scales" command="SetNumberOfScales" number_of_elements="1" default_values="0">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>How many sigmas are tried, at most 32. 0 takes two in each octave.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="DarkTubes" label="Dark Tubes" command="SetDarkTubes" number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Look for tubes that are darker than their surroundings, such as airways.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Contrast" label="Contrast" command="SetContrast" number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>Structure whose Hessian is weaker than this, in the array's units, counts as noise. 0 takes half of the strongest. Lower it to find faint tubes beside bone.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Alpha" label="Alpha" command="SetAlpha" number_of_elements="1" default_values="0.5" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>Higher values reject flattened sections more.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Beta" label="Beta" command="SetBeta" number_of_elements="1" default_values="0.5" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>Lower values reject blobs more.</Documentation>
      </DoubleVectorProperty>
      <Hints>
        <ShowInMenu category="Voxlume"/>
        <RepresentationType view="RenderView" type="Voxlume" port="0"/>
      </Hints>
    </SourceProxy>

    <SourceProxy name="DistanceField" label="Distance Field" class="vtkVoxlumeDistanceField">
      <Documentation short_help="Compute exact Euclidean distances."
                     long_help="Compute exact Euclidean distances.">
        With a Reference, Distance is from each voxel to its nearest point. Without one, it is from
        each voxel at or above the Threshold to the nearest voxel below it, and 0 elsewhere. Beyond
        the border counts as below. Both are in world units.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups"><Group name="sources"/><Group name="filters"/></ProxyGroupDomain>
        <DataTypeDomain name="input_type"><DataType value="vtkImageData"/><DataType value="vtkRectilinearGrid"/></DataTypeDomain>
        <InputArrayDomain name="input_array" attribute_type="any-except-field" optional="1"/>
        <Documentation>An image with point or cell data.</Documentation>
      </InputProperty>
      <InputProperty name="Reference" command="SetInputConnection" port_index="1" null_on_empty="1">
        <ProxyGroupDomain name="groups"><Group name="sources"/><Group name="filters"/></ProxyGroupDomain>
        <DataTypeDomain name="input_type"><DataType value="vtkDataSet"/></DataTypeDomain>
        <Documentation>Any data set; only its points count.</Documentation>
        <Hints><Optional/></Hints>
      </InputProperty>
      <StringVectorProperty name="ScalarArray" command="SetInputArrayToProcess" number_of_elements="5" element_types="0 0 0 0 2">
        <ArrayListDomain name="array_list" attribute_type="Scalars" input_domain_name="input_array">
          <RequiredProperties><Property name="Input" function="Input"/></RequiredProperties>
        </ArrayListDomain>
        <Documentation>Without a Reference, the array to threshold.</Documentation>
      </StringVectorProperty>
      <DoubleVectorProperty name="Threshold" label="Threshold" command="SetThreshold" number_of_elements="1" default_values="0.49999999999">
        <ArrayRangeDomain name="range" default_mode="mid">
          <RequiredProperties><Property name="Input" function="Input"/><Property name="ScalarArray" function="ArraySelection"/></RequiredProperties>
        </ArrayRangeDomain>
        <Documentation>Without a Reference, values at or above this are inside.</Documentation>
      </DoubleVectorProperty>
      <Hints>
        <ShowInMenu category="Voxlume"/>
        <RepresentationType view="RenderView" type="Voxlume" port="0"/>
      </Hints>
    </SourceProxy>

    <SourceProxy name="SkeletonTraversal" label="Skeleton Traversal" class="vtkVoxlumeSkeletonTraversal">
      <Documentation short_help="Give each voxel the arc length at which a walk along a skeleton reaches it."
                     long_help="Give each voxel the arc length at which a walk along a skeleton reaches it.">
        Adds PathDistance, PathOffset from the centreline, and PathBone (Correa and Silver 2005). A
        voxel belongs to the bone whose surface is nearest; where the walk never comes it has NaN,
        NaN and -1. The second output is the path taken, and the third the cuboids around it.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups"><Group name="sources"/><Group name="filters"/></ProxyGroupDomain>
        <DataTypeDomain name="input_type"><DataType value="vtkImageData"/><DataType value="vtkRectilinearGrid"/></DataTypeDomain>
        <InputArrayDomain name="input_array" attribute_type="any-except-field" optional="1"/>
        <Documentation>An image with point or cell data.</Documentation>
      </InputProperty>
      <InputProperty name="Skeleton" command="SetInputConnection" port_index="1">
        <ProxyGroupDomain name="groups"><Group name="sources"/><Group name="filters"/></ProxyGroupDomain>
        <DataTypeDomain name="input_type"><DataType value="vtkPolyData"/><DataType value="vtkUnstructuredGrid"/></DataTypeDomain>
        <InputArrayDomain name="bone_arrays" attribute_type="cell" optional="1"/>
        <Documentation>Any polylines. A Radius array on their points and a BoneId array on their cells are used where present.</Documentation>
      </InputProperty>
      <IntVectorProperty name="Order" label="Order" command="SetOrder" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry text="Breadth First" value="0"/>
          <Entry text="Depth First" value="1"/>
          <Entry text="Shortest Path" value="2"/>
        </EnumerationDomain>
        <Documentation>Breadth First spreads from Start, and its fronts meet in a cycle. Depth First takes each bone once, in turn, and goes round a cycle one way. Shortest Path runs from Start to End.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="AutomaticStart" label="Automatic Start" command="SetAutomaticStart" number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Start at the thickest place of the largest component instead, and at a free end if one is about as thick.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="MethodVersion" command="SetMethodVersion" number_of_elements="1" default_values="0" panel_visibility="never">
        <!-- A new filter takes the first entry, since the default is not listed. A 0.1 state keeps the default. -->
        <EnumerationDomain name="enum"><Entry text="0.2" value="2"/><Entry text="0.1" value="1"/></EnumerationDomain>
        <Documentation>The release whose automatic start is used. In 0.1 it is the thickest point.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Start" label="Start" command="SetStart" number_of_elements="3" default_values="1e-30 0 0">
        <BoundsDomain name="range" mode="normal" default_mode="min">
          <RequiredProperties><Property name="Input" function="Input"/></RequiredProperties>
        </BoundsDomain>
        <Documentation>Snaps to the nearest point of the skeleton.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="End" label="End" command="SetEnd" number_of_elements="3" default_values="1e-30 0 0">
        <BoundsDomain name="range" mode="normal" default_mode="max">
          <RequiredProperties><Property name="Input" function="Input"/></RequiredProperties>
        </BoundsDomain>
        <Documentation>For Shortest Path. Snaps to the nearest point of the skeleton.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="JumpGaps" label="Jump Gaps" command="SetJumpGaps" number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Go on to the other components, each from its point nearest to Start.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="MaximumOffset" label="Maximum Offset" command="SetMaximumOffset" number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>Voxels further than this from the centreline are not reached. 0 sets no limit.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="OutputCuboids" label="Output Cuboids" command="SetOutputCuboids" number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>Fill the third output with the cuboids around the bones of the path.</Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="ResultName" label="Result Name" command="SetResultName" number_of_elements="1" default_values="Path">
        <Documentation>The start of the new arrays' names.</Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="Measures" label="Measures" command="AddMeasure" clean_command="ClearMeasures" repeat_command="1" number_of_elements="0" number_of_elements_per_command="1">
        <ArrayListDomain name="array_list" input_domain_name="bone_arrays">
          <RequiredProperties><Property name="Skeleton" function="Input"/></RequiredProperties>
        </ArrayListDomain>
        <Documentation>Cell arrays of the skeleton that each voxel takes from its bone, such as MeanRadius as PathMeanRadius.</Documentation>
        <Hints><NoDefault/></Hints>
      </StringVectorProperty>
      <PropertyGroup label="Start and End" panel_widget="voxlume_stops">
        <Property name="Start" function="Point1WorldPosition"/>
        <Property name="End" function="Point2WorldPosition"/>
        <Property name="Input" function="Input"/>
      </PropertyGroup>
      <OutputPort name="Volume" index="0"/>
      <OutputPort name="Path" index="1"/>
      <OutputPort name="Cuboids" index="2"/>
      <Hints>
        <ShowInMenu category="Voxlume"/>
        <RepresentationType view="RenderView" type="Voxlume" port="0"/>
      </Hints>
    </SourceProxy>

    <SourceProxy name="SkeletonPose" label="Skeleton Pose" class="vtkVoxlumeSkeletonPose">
      <Documentation short_help="Turn parts of a volume about the joints of its skeleton."
                     long_help="Turn parts of a volume about the joints of its skeleton.">
        Everything beyond a joint, seen from the Root, turns about it, and the volume bends there
        without cracks (Correa and Silver 2005, section 3.5.3). The extent grows to hold what moves.
        Vacated space takes each array's least value, or NaN where it has values that are not finite.
        With no rotation the output is the input.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups"><Group name="sources"/><Group name="filters"/></ProxyGroupDomain>
        <DataTypeDomain name="input_type"><DataType value="vtkImageData"/><DataType value="vtkRectilinearGrid"/></DataTypeDomain>
        <InputArrayDomain name="input_array" attribute_type="any-except-field" optional="1"/>
        <Documentation>An image with point or cell data.</Documentation>
      </InputProperty>
      <InputProperty name="Skeleton" command="SetInputConnection" port_index="1">
        <ProxyGroupDomain name="groups"><Group name="sources"/><Group name="filters"/></ProxyGroupDomain>
        <DataTypeDomain name="input_type"><DataType value="vtkPolyData"/><DataType value="vtkUnstructuredGrid"/></DataTypeDomain>
        <Documentation>Any polylines. A Radius array on their points and a BoneId array on their cells are used where present.</Documentation>
      </InputProperty>
      <DoubleVectorProperty name="Root" label="Root" command="SetRoot" number_of_elements="3" default_values="1e-30 0 0">
        <BoundsDomain name="range" mode="normal" default_mode="min">
          <RequiredProperties><Property name="Input" function="Input"/></RequiredProperties>
        </BoundsDomain>
        <Documentation>The part that stays in place. Snaps to the skeleton.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Rotations" command="AddRotation" clean_command="ClearRotations" repeat_command="1" number_of_elements="0" number_of_elements_per_command="7">
        <Documentation>At most 64, each a joint, an axis and an angle in degrees, in the unposed volume. A joint snaps to the skeleton's nearest vertex.</Documentation>
        <Hints>
          <ShowComponentLabels>
            <ComponentLabel component="0" label="X"/>
            <ComponentLabel component="1" label="Y"/>
            <ComponentLabel component="2" label="Z"/>
            <ComponentLabel component="3" label="Axis X"/>
            <ComponentLabel component="4" label="Axis Y"/>
            <ComponentLabel component="5" label="Axis Z"/>
            <ComponentLabel component="6" label="Degrees"/>
          </ShowComponentLabels>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Reach" label="Reach" command="SetReach" number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>How far matter beyond a bone's radius turns with it, in world units. 0 is four voxels.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="Coarseness" label="Coarseness" command="SetCoarseness" number_of_elements="1" default_values="1" panel_visibility="advanced">
        <IntRangeDomain name="range" min="1" max="16"/>
        <Documentation>Pose only every so many voxels along each axis, for a quick preview.</Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="LabelArrays" label="Label Arrays" command="AddLabelArray" clean_command="ClearLabelArrays" repeat_command="1" number_of_elements="0" number_of_elements_per_command="1">
        <ArrayListDomain name="array_list" input_domain_name="input_array">
          <RequiredProperties><Property name="Input" function="Input"/></RequiredProperties>
        </ArrayListDomain>
        <Documentation>Arrays whose values must not be mixed. Integers of 32 bits or more never are.</Documentation>
        <Hints><NoDefault/></Hints>
      </StringVectorProperty>
      <Hints>
        <ShowInMenu category="Voxlume"/>
        <RepresentationType view="RenderView" type="Voxlume" port="0"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
