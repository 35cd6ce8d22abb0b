<ServerManagerConfiguration>
  <ProxyGroup name="representations">
    <VoxlumeRepresentationProxy name="VoxlumeRepresentation" class="vtkVoxlumeRepresentation"
                                processes="client|renderserver|dataserver" si_class="vtkSIProxy">
      <Documentation>Volume rendering with multidimensional transfer functions.</Documentation>

      <!-- Shared with the stock representations, whose properties of the same names drive them. -->
      <InputProperty name="Input" command="SetInputConnection">
        <InputArrayDomain name="input_array_any" attribute_type="any"/>
      </InputProperty>
      <IntVectorProperty name="Visibility" command="SetVisibility" number_of_elements="1" default_values="1"/>
      <IntVectorProperty name="ForceUseCache" command="SetForceUseCache" number_of_elements="1" default_values="0" is_internal="1"/>
      <DoubleVectorProperty name="ForcedCacheKey" command="SetForcedCacheKey" number_of_elements="1" default_values="none" is_internal="1"/>
      <StringVectorProperty name="ColorArrayName" command="SetInputArrayToProcess" number_of_elements="5" element_types="0 0 0 0 2" no_custom_default="1"/>
      <DoubleVectorProperty name="Position" command="SetPosition" number_of_elements="3" default_values="0 0 0"/>
      <DoubleVectorProperty name="Scale" command="SetScale" number_of_elements="3" default_values="1 1 1"/>
      <DoubleVectorProperty name="Orientation" command="SetOrientation" number_of_elements="3" default_values="0 0 0"/>
      <DoubleVectorProperty name="Origin" command="SetOrigin" number_of_elements="3" default_values="0 0 0"/>
      <ProxyProperty name="LookupTable" command="SetColorMap"/>
      <ProxyProperty name="ScalarOpacityFunction" command="SetOpacityMap"/>
      <DoubleVectorProperty name="ScalarOpacityUnitDistance" command="SetOpacityMapUnitDistance" number_of_elements="1" default_values="1"/>

      <IntVectorProperty name="VoxlumeClassification" label="Classification" command="SetClassification" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry text="Features" value="0"/>
          <Entry text="Color Map" value="1"/>
        </EnumerationDomain>
        <Documentation>Features uses the Voxlume transfer function. Color Map uses ParaView's own colour and opacity maps, as stock Volume does.</Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="VoxlumeTransferFunction" label="Transfer Function" command="SetTransferFunction" number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>The transfer function, as the text of a .voxlume.json file. Empty gives the default function.</Documentation>
        <Hints><Widget type="multi_line"/></Hints>
      </StringVectorProperty>
      <DoubleVectorProperty name="VoxlumeSamplesPerVoxel" label="Samples Per Voxel" command="SetSamplesPerVoxel" number_of_elements="1" default_values="2" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0.25" max="8"/>
        <Documentation>Samples along a ray for each voxel in still frames, 0.1 to 32.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="VoxlumeUnitDistance" label="Unit Distance" command="SetUnitDistance" number_of_elements="1" default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>The world length over which a feature reaches its opacity. 0 is the geometric mean of the spacing, or with Color Map the Scalar Opacity Unit Distance of stock Volume.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="VoxlumeSkipEmptySpace" label="Skip Empty Space" command="SetSkipEmptySpace" number_of_elements="1" default_values="1" panel_visibility="never">
        <BooleanDomain name="bool"/>
        <Documentation>Pass over what the function leaves transparent. Turning it off only costs time.</Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="VoxlumeResampleBudget" label="Resample Budget" command="SetResampleBudget" number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>The most voxels, in millions, to which data other than an image is resampled for drawing. 0 stands for 16 where the cells are boxes, and for 2 where they are curved or unstructured. A crop spends them on the cropped region.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="VoxlumeResampleDimensions" label="Resample Dimensions" command="SetResampleDimensions" number_of_elements="3" default_values="0 0 0">
        <Documentation>The voxels along x, y and z to which data other than an image is resampled. Along an axis with 0 they follow the finest cells, within the budget.</Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="VoxlumeTraversalProgress" label="Traversal Progress" command="SetTraversalProgress" number_of_elements="1" default_values="0" animateable="1">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>How far the traversals of the function have come. Animate it to play them.</Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="VoxlumeBackend" label="Back End" command="SetBackend" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry text="Auto" value="0"/>
          <Entry text="OpenGL" value="1"/>
          <Entry text="CPU" value="2"/>
        </EnumerationDomain>
        <Documentation>Both give the same picture. Auto takes the CPU where OpenGL runs in software or the volume does not fit the GPU.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="VoxlumeInteractiveFrameRate" label="Interactive Frame Rate" command="SetInteractiveFrameRate" number_of_elements="1" default_values="20" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="60"/>
        <Documentation>While you drag, sampling and resolution drop as far as needed to hold this many frames a second. 0 keeps full quality.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="VoxlumeVideoMemoryBudget" label="Video Memory Budget" command="SetVideoMemoryBudget" number_of_elements="1" default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>In MiB. A volume that needs more renders on the CPU. 0 leaves the limit to the driver.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="VoxlumeThreads" label="Threads" command="SetThreads" number_of_elements="1" default_values="0" panel_visibility="advanced">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>0 takes every core, shared out between the MPI ranks on a node, or OMP_NUM_THREADS where that is set.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="VoxlumeInstructionSet" label="Instruction Set" command="SetInstructionSet" number_of_elements="1" default_values="0" panel_visibility="never">
        <EnumerationDomain name="enum">
          <Entry text="Auto" value="0"/>
          <Entry text="Baseline" value="1"/>
          <Entry text="AVX2" value="2"/>
          <Entry text="AVX-512" value="3"/>
        </EnumerationDomain>
        <Documentation>The widest vector instructions that the CPU back end may use.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="VoxlumeShade" label="Shade" command="SetShade" number_of_elements="1" default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>Light boundaries as surfaces. Regions with a weak gradient stay unshaded.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="VoxlumeLightDirection" label="Light Direction" command="SetLightDirection" number_of_elements="3" default_values="0.45 -0.55 -1">
        <Documentation>The direction in which light travels: in view space (x right, y up, z towards you) when it follows the camera, else in world space.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="VoxlumeLightFollowsCamera" label="Light Follows Camera" command="SetLightFollowsCamera" number_of_elements="1" default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>Fix the light to the camera instead of the world.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="VoxlumeAmbient" label="Ambient" command="SetAmbient" number_of_elements="1" default_values="0.25" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>The light that reaches every surface.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="VoxlumeDiffuse" label="Diffuse" command="SetDiffuse" number_of_elements="1" default_values="0.85" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="2"/>
        <Documentation>The light on a surface that faces it.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="VoxlumeSpecular" label="Specular" command="SetSpecular" number_of_elements="1" default_values="0.25" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>The strength of highlights.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="VoxlumeSpecularPower" label="Specular Power" command="SetSpecularPower" number_of_elements="1" default_values="40" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="1" max="200"/>
        <Documentation>Higher values give smaller highlights.</Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="VoxlumeShadows" label="Shadows" command="SetShadows" number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Let the volume shadow itself.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="VoxlumeShadowStrength" label="Shadow Strength" command="SetShadowStrength" number_of_elements="1" default_values="0.85">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>How much of the direct light a full shadow takes away. Ambient light always remains.</Documentation>
        <Hints><PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="VoxlumeShadows" value="1"/></Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="VoxlumeShadowSoftness" label="Shadow Softness" command="SetShadowSoftness" number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>Diffuses the light as it travels, for a translucent look in tissue and smoke.</Documentation>
        <Hints><PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="VoxlumeShadows" value="1"/></Hints>
      </DoubleVectorProperty>
      <IntVectorProperty name="VoxlumeGeometryCastsShadows" label="Geometry Casts Shadows" command="SetGeometryCastsShadows" number_of_elements="1" default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>Opaque surfaces in and around the volume cast shadows into it.</Documentation>
        <Hints><PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="VoxlumeShadows" value="1"/></Hints>
      </IntVectorProperty>
      <IntVectorProperty name="VoxlumeLightKind" label="Light Kind" command="SetLightKind" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry text="Directional" value="0"/>
          <Entry text="Point" value="1"/>
          <Entry text="Spot" value="2"/>
        </EnumerationDomain>
        <Documentation>Parallel light, light from a point, or a cone of light from a point.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="VoxlumeLightAutomaticPosition" label="Automatic Position" command="SetLightAutomaticPosition" number_of_elements="1" default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>Place a point light or spotlight so that its direction leads to the centre of the volume.</Documentation>
        <Hints><PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="VoxlumeLightKind" value="0" inverse="1"/></Hints>
      </IntVectorProperty>
      <DoubleVectorProperty name="VoxlumeLightPosition" label="Light Position" command="SetLightPosition" number_of_elements="3" default_values="0 0 0">
        <Documentation>Where a point light or spotlight stands: relative to the camera when it follows the camera, else in the world.</Documentation>
        <Hints><PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="VoxlumeLightAutomaticPosition" value="0"/></Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="VoxlumeLightConeAngle" label="Cone Angle" command="SetLightConeAngle" number_of_elements="1" default_values="13">
        <DoubleRangeDomain name="range" min="1" max="89"/>
        <Documentation>From a spotlight's axis to the edge of its cone, in degrees.</Documentation>
        <Hints><PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="VoxlumeLightKind" value="2"/></Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="VoxlumeLightColor" label="Light Color" command="SetLightColor" number_of_elements="3" default_values="1 1 1" panel_widget="color_selector">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>The colour of the direct light.</Documentation>
      </DoubleVectorProperty>
      <StringVectorProperty name="VoxlumeLightPicture" label="Light Picture" command="SetLightPicture" number_of_elements="1" default_values="" panel_visibility="advanced">
        <FileListDomain name="files"/>
        <Documentation>A picture file, at most 4096 pixels a side, that the light projects like a slide.</Documentation>
      </StringVectorProperty>
      <ProxyProperty name="VoxlumeViewLight" label="View Light" command="SetViewLight" null_on_empty="1" panel_widget="voxlume_light">
        <Documentation>One of the view's added lights. While set, it gives the kind, place, cone and colour of the light.</Documentation>
      </ProxyProperty>

      <IntVectorProperty name="VoxlumeClip" label="Clip" command="SetClip" number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Cut the volume with a plane.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="VoxlumeClipOrigin" label="Clip Origin" command="SetClipOrigin" number_of_elements="3" default_values="0 0 0">
        <BoundsDomain name="range" mode="normal" default_mode="mid">
          <RequiredProperties><Property name="Input" function="Input"/></RequiredProperties>
        </BoundsDomain>
        <Documentation>A point on the clip plane, in world coordinates.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="VoxlumeClipNormal" label="Clip Normal" command="SetClipNormal" number_of_elements="3" default_values="1 0 0">
        <Documentation>Points to the side that is removed.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="VoxlumeClipPlanes" label="More Clip Planes" command="AddClipPlane" clean_command="ClearClipPlanes" repeat_command="1" number_of_elements="0" number_of_elements_per_command="6" panel_visibility="advanced">
        <Documentation>Further planes, each an origin and a normal that points to the side removed. At most 8 planes apply in all.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="VoxlumeCrop" label="Crop" command="SetCrop" number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Show only what lies in a box.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="VoxlumeCropBounds" label="Crop Bounds" command="SetCropBounds" number_of_elements="6" default_values="0 1 0 1 0 1">
        <BoundsDomain name="range" mode="normal">
          <RequiredProperties><Property name="Input" function="Input"/></RequiredProperties>
        </BoundsDomain>
        <Documentation>The least and greatest x, y and z of the box, in the data's coordinates.</Documentation>
        <Hints><PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="VoxlumeCrop" value="1"/></Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="VoxlumeSliceOpacity" label="Slice Opacity" command="SetSliceOpacity" number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>Shows the data on the face of the first clip plane.</Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="VoxlumeProbePosition" label="Probe Position" command="SetProbePosition" number_of_elements="3" default_values="0 0 0" panel_visibility="advanced">
        <BoundsDomain name="range" mode="normal" default_mode="mid">
          <RequiredProperties><Property name="Input" function="Input"/></RequiredProperties>
        </BoundsDomain>
        <Documentation>Where the editor's probe is, in world coordinates. A tracker or a script may drive it.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="VoxlumeProbeFeature" label="Probe Feature" command="SetProbeFeature" number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry text="None" value="0"/>
          <Entry text="Blob" value="1"/>
          <Entry text="Box" value="2"/>
          <Entry text="Triangle" value="3"/>
          <Entry text="Box Peak" value="4"/>
          <Entry text="Tent Peak" value="5"/>
          <Entry text="Gaussian Peak" value="6"/>
        </EnumerationDomain>
        <Documentation>A temporary feature that follows the probe and shows all voxels like those under it.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="VoxlumeProbeSize" label="Probe Size" command="SetProbeSize" number_of_elements="1" default_values="0.15" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>The width of the probe's feature, as a fraction of the axis.</Documentation>
      </DoubleVectorProperty>

      <Property name="VoxlumeOpenEditor" panel_widget="voxlume_open">
        <Documentation>Opens the Voxlume editor.</Documentation>
      </Property>
      <Property name="VoxlumeShowStatus" panel_widget="voxlume_status">
        <Documentation>Which back end drew the last frame, and why.</Documentation>
      </Property>
      <Property name="VoxlumePrepare" command="Prepare" panel_visibility="never">
        <Documentation>Brings the scene up to date without rendering.</Documentation>
      </Property>
      <StringVectorProperty name="VoxlumeStatus" label="Status" command="GetStatus" information_only="1" number_of_elements="1" panel_visibility="never">
        <Documentation>JSON that describes the last frame.</Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="VoxlumeEffectiveFunction" command="GetEffectiveFunction" information_only="1" number_of_elements="1" panel_visibility="never">
        <Documentation>The document in use, with the default function written out where it applies.</Documentation>
      </StringVectorProperty>
    </VoxlumeRepresentationProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
