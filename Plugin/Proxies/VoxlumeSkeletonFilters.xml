<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="CurveSkeleton" label="Curve Skeleton" class="vtkVoxlumeCurveSkeleton">
      <Documentation short_help="Extract the centrelines of a thresholded volume."
                     long_help="Extract the centrelines of a thresholded volume.">
        Thins the object, shallowest voxels first, to one polyline for each bone; bones share their
        joint points. Components and tunnels are kept, and a round component leaves a vertex. Beyond
        the volume's border counts as outside. Points have a Radius, and cells a BoneId, a Length
        and a Component.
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
      <DoubleVectorProperty name="Threshold" label="Threshold" command="SetThreshold" number_of_elements="1" default_values="0.5">
        <ArrayRangeDomain name="range" default_mode="mid">
          <RequiredProperties><Property name="Input" function="Input"/><Property name="ScalarArray" function="ArraySelection"/></RequiredProperties>
        </ArrayRangeDomain>
        <Documentation>Values at or above this are inside.</Documentation>
      </DoubleVectorProperty>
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
      <IntVectorProperty name="Smoothing" label="Smoothing" command="SetSmoothing" number_of_elements="1" default_values="3" panel_visibility="advanced">
        <IntRangeDomain name="range" min="0" max="20"/>
        <Documentation>Rounds of smoothing, after which points are centred in their cross-section. 0 leaves them on voxels.</Documentation>
      </IntVectorProperty>
      <Hints><ShowInMenu category="Voxlume"/></Hints>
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
      <DoubleVectorProperty name="Threshold" label="Threshold" command="SetThreshold" number_of_elements="1" default_values="0.5">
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
        <Documentation>Start at the thickest point of the largest component instead.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Start" label="Start" command="SetStart" number_of_elements="3" default_values="0 0 0">
        <BoundsDomain name="range" mode="normal" default_mode="min">
          <RequiredProperties><Property name="Input" function="Input"/></RequiredProperties>
        </BoundsDomain>
        <Documentation>Snaps to the nearest point of the skeleton.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="End" label="End" command="SetEnd" number_of_elements="3" default_values="0 0 0">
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
      <DoubleVectorProperty name="Root" label="Root" command="SetRoot" number_of_elements="3" default_values="0 0 0">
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
